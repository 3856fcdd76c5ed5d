/** Set-associative policies, as hardware caches have them. Not API. */
@NullMarked
package dev.winnow.policies.hardware;

import org.jspecify.annotations.NullMarked;
