package dev.winnow.policies.ranked;

import dev.winnow.policies.structure.Divisors;

/**
 * Real divisors far beyond the range of a {@code double}: floating-point numbers with 24 bits of
 * exponent and 40 of fraction. Ranks that agree to 36 bits count as equal, so that rounding does
 * not decide between 1 / 3 and 2 / 6.
 */
final class WideDivisors implements Divisors {
  private static final int FRACTION_BITS = 40;
  private static final long ONE = 1L << FRACTION_BITS;
  private static final double TIE = 0x1p-36;
  private static final double LN_2 = Math.log(2);

  /** Stands for 0: it is below any other divisor by more than an age can make up. */
  static final long ZERO = Long.MIN_VALUE;

  /** Stands for 1. */
  private static final long UNIT = 0;

  /** Returns the divisor with this natural logarithm, which is within ±5,000,000. */
  static long fromLogarithm(double logarithm) {
    double exponent = Math.floor(logarithm / LN_2);
    double significand = Math.exp(logarithm - exponent * LN_2);
    return ((long) exponent << FRACTION_BITS) + Math.round((significand - 1) * ONE);
  }

  @Override
  public int compare(long ageA, long a, long ageB, long b) {
    double scaledAgeB = ageB * ratio(a, b);
    return ageA > scaledAgeB * (1 + TIE) ? 1 : ageA < scaledAgeB * (1 - TIE) ? -1 : 0;
  }

  @Override
  public double ratioAtLeast(long a, long b) {
    return ratio(a, b) * (1 - 2 * TIE);
  }

  @Override
  public long asWhole(long divisor) {
    double value = ratio(divisor, UNIT);
    return value == Math.rint(value) ? (long) value : 0;
  }

  private static double ratio(long a, long b) {
    // Ages lie within 2^63 of each other, so a ratio past 2^±128 decides as any larger one would.
    long exponent = Math.max(-128, Math.min(128, (a >> FRACTION_BITS) - (b >> FRACTION_BITS)));
    double power = Double.longBitsToDouble((exponent + Double.MAX_EXPONENT) << 52);
    return power * significand(a) / significand(b);
  }

  private static long significand(long divisor) {
    return ONE | (divisor & (ONE - 1));
  }
}
