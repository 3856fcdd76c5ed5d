/** What a policy needs to run other policies as its parts. Not API. */
@NullMarked
package dev.winnow.policies.nested;

import org.jspecify.annotations.NullMarked;
