/** Policies built on lists of recency and frequency. Not API. */
@NullMarked
package dev.winnow.policies.classic;

import org.jspecify.annotations.NullMarked;
