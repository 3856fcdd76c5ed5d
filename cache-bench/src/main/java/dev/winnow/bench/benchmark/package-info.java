/** The JMH benchmarks, and what they need inside a forked JVM. */
@NullMarked
package dev.winnow.bench.benchmark;

import org.jspecify.annotations.NullMarked;
