/** Keeps the bound, and runs the policy. Not API. */
@NullMarked
package dev.winnow.internal.eviction;

import org.jspecify.annotations.NullMarked;
