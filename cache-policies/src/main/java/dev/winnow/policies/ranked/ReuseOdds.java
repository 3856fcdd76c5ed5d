package dev.winnow.policies.ranked;

import java.util.Arrays;

/** LRV's estimate of the chance that a key is requested again, learnt from the requests so far. */
final class ReuseOdds {
  static final int MAX_COUNT = 8;

  /**
   * Keys are of one kind for each count from 2 up, and for each power of two of size at count 1.
   */
  private static final int KINDS = MAX_COUNT - 1 + Integer.SIZE - 1;

  /** Tallies are halved after this many requests for each entry, but not while they are few. */
  private static final int PERIOD_PER_ENTRY = 16;

  private static final int SHORTEST_PERIOD = 1 << 14;

  private final double[] reached = new double[KINDS];
  private final double[] returned = new double[KINDS];

  /** At i, the number of gaps of at least 2^i between two requests for a key. */
  private final double[] gapsFrom = new double[Long.SIZE];

  private long requestsSinceHalving;

  ReuseOdds() {
    Arrays.fill(reached, 2);
    Arrays.fill(returned, 1);
  }

  /** Records a request that brought a key to this count, in a cache of so many entries. */
  void recordRequest(int count, int weight, int entries) {
    reached[kind(count, weight)]++;
    if (++requestsSinceHalving >= Math.max(SHORTEST_PERIOD, (long) PERIOD_PER_ENTRY * entries)) {
      requestsSinceHalving = 0;
      halve();
    }
  }

  /** Records that a key with this count came back after a gap of at least 1. */
  void recordReturn(int count, int weight, long gap) {
    returned[kind(count, weight)]++;
    for (int power = log2(gap); power >= 0; power--) {
      gapsFrom[power]++;
    }
  }

  /** Returns P × (1 - D(age)), for an age of at least 1. */
  double chance(int count, int weight, long age) {
    int kind = kind(count, weight);
    // A key may return after the tally that counted its arrival was halved.
    double everReturns = Math.min(1, returned[kind] / reached[kind]);
    int power = log2(age);
    double passed = (double) age / (1L << power) - 1;
    double longerGaps = gapsFrom[power] - passed * (gapsFrom[power] - gapsFrom[power + 1]);
    // One imagined endless gap keeps the other factors in play beyond the longest gap seen.
    return everReturns * (longerGaps + 1) / (gapsFrom[0] + 1);
  }

  /** Halves what was seen and keeps the start of one in two, to which an unused tally returns. */
  private void halve() {
    for (int kind = 0; kind < KINDS; kind++) {
      reached[kind] = (reached[kind] + 2) / 2;
      returned[kind] = (returned[kind] + 1) / 2;
    }
    for (int power = 0; power < gapsFrom.length; power++) {
      gapsFrom[power] = Math.floor(gapsFrom[power] / 2);
    }
  }

  private static int kind(int count, int weight) {
    return count > 1 ? count - 2 : MAX_COUNT - 1 + log2(weight);
  }

  private static int log2(long positive) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(positive);
  }
}
