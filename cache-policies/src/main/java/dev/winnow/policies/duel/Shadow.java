package dev.winnow.policies.duel;

import static dev.winnow.spi.Policy.NONE;
import static dev.winnow.spi.PolicyContext.MAX_COUNTER;

import dev.winnow.policies.structure.Hashing;
import java.util.Arrays;

/** A small cache of bare keys, which shows how one {@link Setting} would fare. */
final class Shadow implements Residents {
  private final Setting setting;
  private final Queues queues;
  private final int[] buckets;

  /** For a resident, the next slot in its bucket; for a free slot, the next free one. */
  private final int[] next;

  private final int[] weights;
  private final byte[] hits;
  private int free;
  private long maximum;

  /** Creates a shadow that expects to be full at {@code entries}, and never exceeds its slots. */
  Shadow(Setting setting, long maximum, int entries, int slots) {
    this.setting = setting;
    this.maximum = maximum;
    this.buckets = new int[slots];
    this.next = new int[slots];
    this.weights = new int[slots];
    this.hits = new byte[slots];
    this.queues = new Queues(this, () -> slots, setting, maximum);
    queues.fit(entries);
    Arrays.fill(buckets, NONE);
    Arrays.setAll(next, slot -> slot + 1 < slots ? slot + 1 : NONE);
  }

  /** Returns whether the request is a hit, and takes the key in if it is not. */
  boolean request(long key, int weight) {
    for (int slot = buckets[bucket(key)]; slot != NONE; slot = next[slot]) {
      if (queues.key(slot) == key) {
        hit(slot, weight);
        return true;
      }
    }
    if (weight <= maximum) {
      admit(key, weight);
    }
    return false;
  }

  void resize(long maximum) {
    this.maximum = maximum;
    queues.configure(setting, setting.windowShare, maximum);
  }

  @Override
  public int weight(int slot) {
    return weights[slot];
  }

  @Override
  public int counter(int slot) {
    return hits[slot];
  }

  @Override
  public void setCounter(int slot, int value) {
    hits[slot] = (byte) value;
  }

  /** If the entry has grown, the next miss makes up for it. */
  private void hit(int slot, int weight) {
    hits[slot] = (byte) Math.min(MAX_COUNTER, hits[slot] + 1);
    if (weight != weights[slot]) {
      queues.reweigh(slot, weight - weights[slot]);
      weights[slot] = weight;
    }
  }

  private void admit(long key, int weight) {
    queues.prepare(key, weight);
    while (free == NONE || !queues.hasRoomFor(weight)) {
      release(queues.evict());
    }
    int slot = free;
    free = next[slot];
    next[slot] = buckets[bucket(key)];
    buckets[bucket(key)] = slot;
    weights[slot] = weight;
    hits[slot] = 0;
    queues.insert(slot);
  }

  private void release(int slot) {
    int bucket = bucket(queues.key(slot));
    if (buckets[bucket] == slot) {
      buckets[bucket] = next[slot];
    } else {
      int before = buckets[bucket];
      while (next[before] != slot) {
        before = next[before];
      }
      next[before] = next[slot];
    }
    next[slot] = free;
    free = slot;
  }

  private int bucket(long key) {
    return Hashing.reduce(key, buckets.length);
  }
}
