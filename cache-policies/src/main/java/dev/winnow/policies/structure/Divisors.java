package dev.winnow.policies.structure;

/** What the {@code long} that divides an age stands for. A larger one means a larger divisor. */
public interface Divisors {
  /** Whole numbers from 1 up, compared exactly by 128-bit products. */
  Divisors WHOLE =
      new Divisors() {
        @Override
        public int compare(long ageA, long a, long ageB, long b) {
          if ((ageA | a | ageB | b) >>> 31 == 0) {
            return Long.compare(ageA * b, ageB * a);
          }
          int high = Long.compare(Math.multiplyHigh(ageA, b), Math.multiplyHigh(ageB, a));
          return high != 0 ? high : Long.compareUnsigned(ageA * b, ageB * a);
        }

        @Override
        public double ratioAtLeast(long a, long b) {
          return (1 - 0x1p-48) * a / b;
        }

        @Override
        public long asWhole(long divisor) {
          return divisor;
        }
      };

  /** Compares {@code ageA / a} with {@code ageB / b}. */
  int compare(long ageA, long a, long ageB, long b);

  /** Returns {@code a / b}, less a margin that covers every rounding error. */
  double ratioAtLeast(long a, long b);

  /** Returns the divisor's value if that is a whole number, or else 0. */
  long asWhole(long divisor);
}
