/** Runs the benchmarks in forked JVMs, and sets their figures beside the peers'. */
@NullMarked
package dev.winnow.bench.measure;

import org.jspecify.annotations.NullMarked;
