/** An in-process cache with a choice of eviction policy. Start at {@link dev.winnow.Winnow}. */
@NullMarked
package dev.winnow;

import org.jspecify.annotations.NullMarked;
