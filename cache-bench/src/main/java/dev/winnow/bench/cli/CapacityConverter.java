package dev.winnow.bench.cli;

import dev.winnow.bench.simulation.Capacity;

/** Reads the value of a {@code --capacity} option. */
final class CapacityConverter extends Converter<Capacity> {
  @Override
  Capacity parse(String text) {
    return Capacity.parse(text);
  }
}
