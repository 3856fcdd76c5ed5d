/** The default policy. Not API. */
@NullMarked
package dev.winnow.policies.duel;

import org.jspecify.annotations.NullMarked;
