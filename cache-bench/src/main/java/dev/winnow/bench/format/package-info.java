/** Reads trace files: their compression, their encoding and each format. */
@NullMarked
package dev.winnow.bench.format;

import org.jspecify.annotations.NullMarked;
