/** Clocks, and the modern baselines. Not API. */
@NullMarked
package dev.winnow.policies.clock;

import org.jspecify.annotations.NullMarked;
