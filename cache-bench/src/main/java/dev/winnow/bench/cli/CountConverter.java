package dev.winnow.bench.cli;

import com.google.common.primitives.Ints;

/** Reads a whole number of at least 1. */
final class CountConverter extends Converter<Integer> {
  @Override
  Integer parse(String text) {
    Integer count = text.startsWith("0") ? null : Ints.tryParse(text.strip().replace("_", ""));
    if (count == null || count < 1) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a whole number from 1 to " + Integer.MAX_VALUE + ", such as 1000");
    }
    return count;
  }
}
