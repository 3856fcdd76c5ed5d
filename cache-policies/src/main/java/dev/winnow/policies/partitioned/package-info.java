/** Policies that divide the cache among other policies. Not API. */
@NullMarked
package dev.winnow.policies.partitioned;

import org.jspecify.annotations.NullMarked;
