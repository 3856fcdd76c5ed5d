package dev.winnow.policies.ranked;

import dev.winnow.policies.structure.IndexedHeap;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import java.util.Arrays;

/**
 * Evicts the entry with the lowest value, and of equal ones the least recent. A value is computed
 * on entry and on each hit, and stands until the next.
 */
abstract class ValuePolicy implements Policy {
  final PolicyContext context;

  /** Each entry's value, with the time of its last request as the tie-break. */
  final IndexedHeap heap;

  private double[] counts = new double[0];
  private long now;

  ValuePolicy(PolicyContext context) {
    this.context = context;
    this.heap = new IndexedHeap(context::slotCapacity);
  }

  /** Returns the value of an entry that had this count at its last request, at that time. */
  abstract double value(int slot, double count, long time);

  /** Returns the share of a count that is left after some time. */
  double decay(long elapsed) {
    return 1;
  }

  /**
   * Returns cost / size, in a unit so large that a sum over 2^63 requests cannot overflow. The unit
   * is a power of two, so it changes no rounding.
   */
  static double costPerWeight(PolicyContext context, int slot) {
    return 0x1p-64 * context.cost(slot) / context.weight(slot);
  }

  @Override
  public final void insert(int slot) {
    if (slot >= counts.length) {
      counts = Arrays.copyOf(counts, context.slotCapacity());
    }
    counts[slot] = 1;
    place(slot, ++now);
    context.watch(slot, true);
  }

  @Override
  public final void hit(int slot) {
    now++;
    counts[slot] = 1 + counts[slot] * decay(now - heap.tieBreak(slot));
    place(slot, now);
  }

  @Override
  public final void update(int slot, int oldWeight) {
    place(slot, heap.tieBreak(slot));
  }

  @Override
  public final void remove(int slot) {
    heap.remove(slot);
  }

  @Override
  public int evict() {
    return heap.removeFirst();
  }

  private void place(int slot, long time) {
    heap.put(slot, IndexedHeap.keyOf(value(slot, counts[slot], time)), time);
  }
}
