package dev.winnow.policies.ranked;

import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/** Wooster and Abrams's Hybrid: evicts the lowest cost × count^wn / size. */
final class Hybrid extends ValuePolicy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("hybrid")
          .describedAs("O(log n)", "Saves fetch time when popularity is steady; it never forgets")
          .parameter("wn", "0.9")
          .buildFrom(
              arguments -> {
                double countExponent = arguments.number("wn", 0, 16);
                return context -> new Hybrid(context, countExponent);
              });

  private final double countExponent;

  private Hybrid(PolicyContext context, double countExponent) {
    super(context);
    this.countExponent = countExponent;
  }

  @Override
  double value(int slot, double count, long time) {
    return costPerWeight(context, slot) * Math.pow(count, countExponent);
  }
}
