/** Requests in the form that simulations replay, whatever file they came from. */
@NullMarked
package dev.winnow.bench.trace;

import org.jspecify.annotations.NullMarked;
