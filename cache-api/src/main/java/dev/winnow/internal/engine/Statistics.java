package dev.winnow.internal.engine;

import java.util.concurrent.atomic.LongAdder;

/** The counts behind a cache's statistics. */
public final class Statistics {
  public final LongAdder hits = new LongAdder();
  public final LongAdder misses = new LongAdder();
  public final LongAdder loadSuccesses = new LongAdder();
  public final LongAdder loadFailures = new LongAdder();
  public final LongAdder loadNanos = new LongAdder();
  public final LongAdder staleReturns = new LongAdder();
  public final LongAdder evictedWeight = new LongAdder();
  private final LongAdder[] removals = new LongAdder[Cause.values().length];

  Statistics() {
    for (int i = 0; i < removals.length; i++) {
      removals[i] = new LongAdder();
    }
  }

  @SuppressWarnings("EnumOrdinal") // An index that is never stored.
  public LongAdder removals(Cause cause) {
    return removals[cause.ordinal()];
  }

  void countRemoval(Cause cause, int weight) {
    removals(cause).increment();
    if (cause == Cause.SIZE || cause == Cause.EXPIRED) {
      evictedWeight.add(weight);
    }
  }
}
