/** Policies that evict by a value or rank of each entry. Not API. */
@NullMarked
package dev.winnow.policies.ranked;

import org.jspecify.annotations.NullMarked;
