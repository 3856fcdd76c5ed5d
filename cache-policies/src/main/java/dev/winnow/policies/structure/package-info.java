/** The data structures that policies share. Not API. */
@NullMarked
package dev.winnow.policies.structure;

import org.jspecify.annotations.NullMarked;
