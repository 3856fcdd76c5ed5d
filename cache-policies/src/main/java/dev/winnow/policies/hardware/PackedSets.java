package dev.winnow.policies.hardware;

import dev.winnow.spi.PolicyContext;
import java.util.Arrays;

/** Sets of at most 64 ways whose rule needs one word of state a set. Empty ways fill first. */
abstract class PackedSets implements Sets {
  static final int MOST_WAYS = Long.SIZE;

  final PolicyContext context;
  final int ways;

  /** By set, a bit for each way in use and the rule's word, side by side. */
  private long[] words = new long[0];

  private int[] slots = new int[0];

  /** By slot, its set × {@link #MOST_WAYS} + its way. */
  private int[] places = new int[0];

  PackedSets(PolicyContext context, Geometry geometry) {
    this.context = context;
    this.ways = geometry.ways();
  }

  /** Returns the way to evict, which must be one of those in use. */
  abstract int victim(int set, long used);

  /** Reports a request for a way: its entry's arrival, or a hit if the entry is watched. */
  abstract void touch(int set, int way);

  /** Returns whether {@link #touch} should hear of hits. */
  boolean watchesHits() {
    return true;
  }

  final long state(int set) {
    return words[2 * set + 1];
  }

  final void setState(int set, long state) {
    words[2 * set + 1] = state;
  }

  final long used(int set) {
    return words[2 * set];
  }

  final int slotAt(int set, int way) {
    return slots[set * ways + way];
  }

  /** Returns a word whose lowest {@code count} bits are set, for a count from 1 to 64. */
  static long lowBits(int count) {
    return -1L >>> (Long.SIZE - count);
  }

  @Override
  public final void growTo(int capacity) {
    words = Arrays.copyOf(words, 2 * capacity);
    slots = Arrays.copyOf(slots, ways * capacity);
  }

  @Override
  public final int size(int set) {
    return Long.bitCount(used(set));
  }

  @Override
  public final void insert(int set, int slot) {
    if (slot >= places.length) {
      places = Arrays.copyOf(places, context.slotCapacity());
    }
    int way = Long.numberOfTrailingZeros(~used(set));
    words[2 * set] |= 1L << way;
    slots[set * ways + way] = slot;
    places[slot] = set * MOST_WAYS + way;
    touch(set, way);
    context.watch(slot, watchesHits());
  }

  @Override
  public final void hit(int slot) {
    touch(places[slot] / MOST_WAYS, places[slot] % MOST_WAYS);
  }

  @Override
  public final void remove(int set, int slot) {
    vacate(set, places[slot] % MOST_WAYS);
  }

  @Override
  public final int evict(int set) {
    int way = victim(set, used(set));
    vacate(set, way);
    return slotAt(set, way);
  }

  private void vacate(int set, int way) {
    words[2 * set] &= ~(1L << way);
  }
}
