/** Replays traces through policies, real caches and the optimum. */
@NullMarked
package dev.winnow.bench.simulation;

import org.jspecify.annotations.NullMarked;
