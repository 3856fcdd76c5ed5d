/** Reading the text that users configure a cache with. Not API. */
@NullMarked
package dev.winnow.internal.text;

import org.jspecify.annotations.NullMarked;
