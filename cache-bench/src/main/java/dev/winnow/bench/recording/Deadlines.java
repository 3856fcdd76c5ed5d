package dev.winnow.bench.recording;

import it.unimi.dsi.fastutil.longs.Long2LongLinkedOpenHashMap;
import java.util.function.LongConsumer;

/** The keys under one fixed lifetime, in the order in which they fall due. */
final class Deadlines {
  private final long lifetime;
  private final Long2LongLinkedOpenHashMap startOfKey = new Long2LongLinkedOpenHashMap();

  /** Takes nanoseconds, or -1 if nothing ever falls due. */
  Deadlines(long lifetime) {
    this.lifetime = lifetime;
  }

  void restart(long key, long now) {
    if (lifetime >= 0) {
      startOfKey.putAndMoveToLast(key, now);
    }
  }

  boolean isDue(long start, long now) {
    return lifetime >= 0 && now - start >= lifetime;
  }

  void takeDue(long now, LongConsumer action) {
    while (!startOfKey.isEmpty() && isDue(startOfKey.get(startOfKey.firstLongKey()), now)) {
      long key = startOfKey.firstLongKey();
      startOfKey.remove(key);
      action.accept(key);
    }
  }
}
