package dev.winnow.policies.ranked;

import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/**
 * Mix (Niclausse et al.): evicts the highest age^r3 × size^r4 / (cost^r1 × count^r2). The r3-th
 * root of that has the same order, and is a straight line in time.
 */
final class Mix extends AgeRankPolicy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("mix")
          .describedAs(
              "O(log^2 n) amortised", "Weighs cost, count, age and size, each by its own exponent")
          .parameter("r1", "0.1")
          .parameter("r2", "1")
          .parameter("r3", "1")
          .parameter("r4", "1")
          .buildFrom(
              arguments -> {
                double r1 = arguments.number("r1", 0, 16);
                double r2 = arguments.number("r2", 0, 16);
                double r3 = arguments.number("r3", 0.01, 16);
                double r4 = arguments.number("r4", 0, 16);
                return context -> new Mix(context, r1 / r3, r2 / r3, r4 / r3);
              });

  private final double costExponent;
  private final double countExponent;
  private final double sizeExponent;

  private Mix(
      PolicyContext context, double costExponent, double countExponent, double sizeExponent) {
    super(context, new WideDivisors());
    this.costExponent = costExponent;
    this.countExponent = countExponent;
    this.sizeExponent = sizeExponent;
  }

  @Override
  public void insert(int slot) {
    long time = enter(slot, 1);
    ranks.add(slot, origin(slot, time), divisor(slot));
  }

  @Override
  public void hit(int slot) {
    long time = request(slot);
    ranks.update(slot, origin(slot, time), divisor(slot));
  }

  @Override
  public void update(int slot, int oldWeight) {
    // The write was the latest request.
    ranks.update(slot, origin(slot, ranks.now() - 1), divisor(slot));
  }

  /** Free entries all have an infinite rank, whatever their age, so they share one line. */
  private long origin(int slot, long lastRequest) {
    return isFree(slot) ? 0 : lastRequest;
  }

  private long divisor(int slot) {
    if (isFree(slot)) {
      return WideDivisors.ZERO;
    }
    return WideDivisors.fromLogarithm(
        logOfPower(context.cost(slot), costExponent)
            + logOfPower((double) count(slot), countExponent)
            - logOfPower(context.weight(slot), sizeExponent));
  }

  private boolean isFree(int slot) {
    return costExponent > 0 && context.cost(slot) == 0;
  }

  private static double logOfPower(double base, double exponent) {
    return exponent == 0 || base == 1 ? 0 : exponent * Math.log(base);
  }
}
