package dev.winnow.bench.recording;

import dev.winnow.internal.recording.Layout;

/**
 * Learns how often the program stores a key because a read of it missed. Writes that it would have
 * made anyway follow hits as often as they follow misses, so they are taken off. Until it has seen
 * otherwise, it assumes that every miss is filled.
 */
final class FillRate {
  private long misses = 1;
  private long writesAfterMiss = 1;
  private long hits = 1;
  private long writesAfterHit;
  private double credit = 0.5;

  /** Takes the types of two consecutive requests for a key that is known to be storable. */
  void observe(int previous, int next) {
    int write = next == Layout.WRITE ? 1 : 0;
    if (previous == Layout.MISS) {
      misses++;
      writesAfterMiss += write;
    } else if (previous == Layout.HIT) {
      hits++;
      writesAfterHit += write;
    }
  }

  double rate() {
    double anyway = (double) writesAfterHit / hits;
    return Math.max(0, ((double) writesAfterMiss / misses - anyway) / (1 - anyway));
  }

  /** Returns true for that share of its calls, evenly spread. */
  boolean fillsNext() {
    credit += rate();
    if (credit < 1) {
      return false;
    }
    credit--;
    return true;
  }
}
