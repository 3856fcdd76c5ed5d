/** The built-in eviction policies; see {@link dev.winnow.policies.Policies}. */
@NullMarked
package dev.winnow.policies;

import org.jspecify.annotations.NullMarked;
