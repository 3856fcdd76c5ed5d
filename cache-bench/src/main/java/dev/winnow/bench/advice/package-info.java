/** Finds a policy and a size for a trace. */
@NullMarked
package dev.winnow.bench.advice;

import org.jspecify.annotations.NullMarked;
