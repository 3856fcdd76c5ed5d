/** Writes a cache's requests to a file, in the format that docs/recording.md describes. */
@NullMarked
package dev.winnow.internal.recording;

import org.jspecify.annotations.NullMarked;
