package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;

import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.function.LongUnaryOperator;

/**
 * A priority queue of slots in which any slot can be changed or removed in O(log n). The first slot
 * has the lowest key, and among equal keys the lowest tie-break. A slot costs 24 bytes.
 */
public final class IndexedHeap {
  /** Half the depth of a binary heap, and a node's children lie side by side in memory. */
  private static final int CHILDREN = 4;

  private static final int ABSENT = -1;

  private final IntSupplier slotCapacity;

  /** Key and tie-break by position rather than by slot, so that comparing follows no pointer. */
  private long[] priorities = new long[0];

  private int[] slotAt = new int[0];
  private int[] positionOf = new int[0];
  private int size;

  /** Creates a heap that grows to the supplied capacity when it meets a slot beyond its end. */
  public IndexedHeap(IntSupplier slotCapacity) {
    this.slotCapacity = slotCapacity;
  }

  /** Returns a key that sorts as the number does, with both zeros equal. */
  public static long keyOf(double number) {
    return flipIfNegative(Double.doubleToRawLongBits(number + 0.0));
  }

  /** Undoes {@link #keyOf}. */
  public static double numberOf(long key) {
    return Double.longBitsToDouble(flipIfNegative(key));
  }

  public int size() {
    return size;
  }

  /** Returns the slot with the lowest key, or {@code NONE}. */
  public int first() {
    return size == 0 ? NONE : slotAt[0];
  }

  /** Returns the key of a slot that is in the heap. */
  public long key(int slot) {
    return priorities[2 * positionOf[slot]];
  }

  /** Returns the tie-break of a slot that is in the heap. */
  public long tieBreak(int slot) {
    return priorities[2 * positionOf[slot] + 1];
  }

  /** Adds the slot, or moves it if it is already in the heap. */
  public void put(int slot, long key, long tieBreak) {
    if (slot >= positionOf.length) {
      grow();
    }
    settle(positionOf[slot] == ABSENT ? size++ : positionOf[slot], slot, key, tieBreak);
  }

  /** Removes a slot that is in the heap. */
  public void remove(int slot) {
    int hole = positionOf[slot];
    positionOf[slot] = ABSENT;
    int last = --size;
    if (hole != last) {
      settle(hole, slotAt[last], priorities[2 * last], priorities[2 * last + 1]);
    }
  }

  /** Removes and returns the slot with the lowest key, or returns {@code NONE}. */
  public int removeFirst() {
    int slot = first();
    if (slot != NONE) {
      remove(slot);
    }
    return slot;
  }

  /** Replaces every key, in O(n) if that keeps their order. */
  public void replaceKeys(LongUnaryOperator replacement) {
    int count = size;
    for (size = 0; size < count; ) {
      int last = size++;
      long key = replacement.applyAsLong(priorities[2 * last]);
      settle(last, slotAt[last], key, priorities[2 * last + 1]);
    }
  }

  /** Moves the hole up or down to where the slot belongs, and puts the slot there. */
  private void settle(int start, int slot, long key, long tieBreak) {
    int hole = start;
    while (hole > 0 && !precedes(parent(hole), key, tieBreak)) {
      hole = fill(hole, parent(hole));
    }
    if (hole == start) {
      for (int child = lowestChild(hole);
          child != ABSENT && precedes(child, key, tieBreak);
          child = lowestChild(hole)) {
        hole = fill(hole, child);
      }
    }
    store(hole, slot, key, tieBreak);
  }

  private int lowestChild(int position) {
    if (size < 2 || position > parent(size - 1)) {
      return ABSENT;
    }
    int lowest = CHILDREN * position + 1;
    int end = Math.min(lowest + CHILDREN, size);
    for (int child = lowest + 1; child < end; child++) {
      if (precedes(child, priorities[2 * lowest], priorities[2 * lowest + 1])) {
        lowest = child;
      }
    }
    return lowest;
  }

  private boolean precedes(int position, long key, long tieBreak) {
    long own = priorities[2 * position];
    return own < key || (own == key && priorities[2 * position + 1] < tieBreak);
  }

  /** Fills the hole from another position, and returns that as the new hole. */
  private int fill(int hole, int from) {
    store(hole, slotAt[from], priorities[2 * from], priorities[2 * from + 1]);
    return from;
  }

  private void store(int position, int slot, long key, long tieBreak) {
    priorities[2 * position] = key;
    priorities[2 * position + 1] = tieBreak;
    slotAt[position] = slot;
    positionOf[slot] = position;
  }

  private void grow() {
    int old = positionOf.length;
    int capacity = slotCapacity.getAsInt();
    priorities = Arrays.copyOf(priorities, Math.multiplyExact(2, capacity));
    slotAt = Arrays.copyOf(slotAt, capacity);
    positionOf = Arrays.copyOf(positionOf, capacity);
    Arrays.fill(positionOf, old, capacity, ABSENT);
  }

  private static int parent(int position) {
    return (position - 1) / CHILDREN;
  }

  /** The bits of negative numbers run backwards. */
  private static long flipIfNegative(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
