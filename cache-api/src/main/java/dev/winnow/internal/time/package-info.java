/** Lifetimes, and the timers that end them. Not API. */
@NullMarked
package dev.winnow.internal.time;

import org.jspecify.annotations.NullMarked;
