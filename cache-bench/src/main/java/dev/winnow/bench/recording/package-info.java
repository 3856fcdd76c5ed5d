/** Reads what a {@link dev.winnow.Recorder} wrote, as requests that any cache can replay. */
@NullMarked
package dev.winnow.bench.recording;

import org.jspecify.annotations.NullMarked;
