package dev.winnow.policies.ranked;

import dev.winnow.policies.structure.Divisors;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/**
 * The Weighting Replacement Policy (Samiee, 2009): evicts the highest (age - 1) / (count × gap).
 * The gap is the number of requests between the entry's last two, and at least 1.
 */
final class Wrp extends AgeRankPolicy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("wrp")
          .describedAs("O(log^2 n) amortised", "Keeps entries that return often or after long gaps")
          .build(Wrp::new);

  private Wrp(PolicyContext context) {
    super(context, Divisors.WHOLE);
  }

  @Override
  public void insert(int slot) {
    ranks.add(slot, enter(slot, 1) + 1, 1);
  }

  @Override
  public void hit(int slot) {
    long time = request(slot);
    long gap = Math.max(1, time - ranks.origin(slot));
    ranks.update(slot, time + 1, saturatedProduct(count(slot), gap));
  }

  /** Takes billions of hits, and then a gap of billions of requests, to saturate. */
  static long saturatedProduct(long count, long gap) {
    long product = count * gap;
    return Math.multiplyHigh(count, gap) == 0 && product > 0 ? product : Long.MAX_VALUE;
  }
}
