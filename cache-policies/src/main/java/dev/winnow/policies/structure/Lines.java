package dev.winnow.policies.structure;

import java.util.Arrays;

/** Each slot's rank as a straight line in time: {@code (now - origin) / divisor}. */
final class Lines {
  static final long NEVER = Long.MAX_VALUE;

  private final Divisors divisors;

  /** Origin and divisor side by side, so that they share a cache line. */
  private long[] lines = new long[0];

  private long[] arrivals = new long[0];
  private long arrived;
  private long now;

  Lines(Divisors divisors) {
    this.divisors = divisors;
  }

  long now() {
    return now;
  }

  void advance(long ticks) {
    now += ticks;
  }

  int capacity() {
    return arrivals.length;
  }

  void growTo(int capacity) {
    lines = Arrays.copyOf(lines, Math.multiplyExact(2, capacity));
    arrivals = Arrays.copyOf(arrivals, capacity);
  }

  /** Makes the slot lose a tie to all that arrived before it. */
  void arrive(int slot) {
    arrivals[slot] = arrived++;
  }

  void set(int slot, long origin, long divisor) {
    lines[2 * slot] = origin;
    lines[2 * slot + 1] = divisor;
  }

  long origin(int slot) {
    return lines[2 * slot];
  }

  long wholeDivisor(int slot) {
    return divisors.asWhole(divisor(slot));
  }

  boolean outranks(int a, int b) {
    int order = divisors.compare(age(a), divisor(a), age(b), divisor(b));
    return order > 0 || (order == 0 && arrivals[a] < arrivals[b]);
  }

  /** Returns a time after now, and no later than the first at which the loser would win. */
  long earliestOvertaking(int winner, int loser) {
    if (divisor(loser) >= divisor(winner)) {
      return NEVER;
    }
    double ratio = divisors.ratioAtLeast(divisor(loser), divisor(winner));
    long wait = Math.max(1, (long) ((age(winner) * ratio - age(loser)) / (1 - ratio)));
    return now + Math.min(wait, NEVER - now);
  }

  private long age(int slot) {
    return now - origin(slot);
  }

  private long divisor(int slot) {
    return lines[2 * slot + 1];
  }
}
