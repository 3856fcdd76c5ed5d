/** The entry point of the {@code winnow} command. */
@NullMarked
package dev.winnow.bench;

import org.jspecify.annotations.NullMarked;
