package dev.winnow.policies.ranked;

import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/** Evicts the heaviest entry. With equal weights it is LRU. */
final class Size extends ValuePolicy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("size")
          .describedAs(
              "O(log n)", "Holds as many entries as it can, but keeps small ones however stale")
          .build(Size::new);

  private Size(PolicyContext context) {
    super(context);
  }

  @Override
  double value(int slot, double count, long time) {
    return -context.weight(slot);
  }
}
