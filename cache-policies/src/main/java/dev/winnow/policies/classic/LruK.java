package dev.winnow.policies.classic;

import dev.winnow.policies.structure.GhostTable;
import dev.winnow.policies.structure.IndexedHeap;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;
import java.util.Arrays;

/**
 * LRU-K (O'Neil, O'Neil and Weikum, SIGMOD 1993). Evicts the entry whose k-th last request is the
 * oldest. Those with fewer requests go first, least recent first. Evicted keys keep their times,
 * for as many keys as the cache holds.
 */
final class LruK implements Policy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("lru-k")
          .describedAs(
              "O(log n)", "For steady database traffic; keys seen fewer than k times go first")
          .parameter("k", "2")
          .buildFrom(
              arguments -> {
                int k = arguments.integer("k", 1, 64);
                return context -> new LruK(context, k);
              });

  /** The time of a request that never came, which is before all others. */
  private static final long NEVER = 0;

  private final PolicyContext context;
  private final int k;
  private final IndexedHeap heap;
  private final GhostTable ghosts = new GhostTable();

  // k times for each slot, for each ghost and for the newcomer, the latest first.
  private long[] times = new long[0];
  private long[] ghostTimes = new long[0];
  private final long[] newcomerTimes;
  private long now;

  private LruK(PolicyContext context, int k) {
    this.context = context;
    this.k = k;
    this.heap = new IndexedHeap(context::slotCapacity);
    this.newcomerTimes = new long[k];
  }

  @Override
  public void prepare(long hash, int weight) {
    int ghost = ghosts.take(hash);
    if (ghost == NONE) {
      Arrays.fill(newcomerTimes, NEVER);
    } else {
      System.arraycopy(ghostTimes, k * ghost, newcomerTimes, 0, k);
    }
  }

  @Override
  public void insert(int slot) {
    if (slot >= times.length / k) {
      times = Arrays.copyOf(times, Math.multiplyExact(k, context.slotCapacity()));
    }
    System.arraycopy(newcomerTimes, 0, times, k * slot, k);
    hit(slot);
    context.watch(slot, true);
  }

  @Override
  public void hit(int slot) {
    int latest = k * slot;
    System.arraycopy(times, latest, times, latest + 1, k - 1);
    times[latest] = ++now;
    heap.put(slot, times[latest + k - 1], now);
  }

  @Override
  public void remove(int slot) {
    heap.remove(slot);
  }

  @Override
  public int evict() {
    int victim = heap.removeFirst();
    if (victim != NONE) {
      remember(victim);
    }
    return victim;
  }

  private void remember(int slot) {
    int ghost = ghosts.addWithin(context.maximum(), context.hash(slot), context.weight(slot));
    if (ghost != NONE) {
      if (ghost >= ghostTimes.length / k) {
        ghostTimes = Arrays.copyOf(ghostTimes, Math.multiplyExact(k, ghosts.capacity()));
      }
      System.arraycopy(times, k * slot, ghostTimes, k * ghost, k);
    }
  }
}
