package dev.winnow.policies.ranked;

import static dev.winnow.policies.ranked.ReuseOdds.MAX_COUNT;
import static dev.winnow.policies.ranked.ValuePolicy.costPerWeight;

import dev.winnow.policies.structure.GhostTable;
import dev.winnow.policies.structure.SlotLists;
import dev.winnow.policies.structure.SlotLists.SlotList;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lowest Relative Value (Rizzo and Vicisano): evicts the lowest cost / size × the chance of another
 * request, as {@link ReuseOdds} estimates it.
 *
 * <p>This is an approximation. Entries of one count and one power of two of cost / size share an
 * LRU queue, and only the heads of the queues are compared.
 */
final class Lrv implements Policy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("lrv")
          .describedAs(
              "O(1)", "Weighs size and cost by a learnt chance of reuse, with nothing to tune")
          .build(Lrv::new);

  private final PolicyContext context;
  private final SlotLists lists;
  private final ReuseOdds odds = new ReuseOdds();
  private final List<Band> bands = new ArrayList<>();
  private final Requests residents = new Requests();
  private final Requests evicted = new Requests();
  private final GhostTable ghosts = new GhostTable();
  private short[] bandOf = new short[0];
  private int newcomersCount;
  private int size;
  private int fullSize;

  /** The time of the next request. */
  private long now;

  private Lrv(PolicyContext context) {
    this.context = context;
    this.lists = new SlotLists(context::slotCapacity);
  }

  @Override
  public void prepare(long hash, int weight) {
    int ghost = ghosts.take(hash);
    newcomersCount = ghost == NONE ? 1 : countReturn(evicted, ghost, weight);
    fullSize = size;
  }

  @Override
  public void insert(int slot) {
    if (slot >= bandOf.length) {
      bandOf = Arrays.copyOf(bandOf, context.slotCapacity());
      residents.growTo(bandOf.length);
    }
    size++;
    request(slot, newcomersCount);
    joinBand(slot);
    context.watch(slot, true);
  }

  @Override
  public void hit(int slot) {
    queueOf(slot).remove(slot);
    request(slot, countReturn(residents, slot, context.weight(slot)));
    queueOf(slot).addLast(slot);
  }

  @Override
  public void update(int slot, int oldWeight) {
    leaveBand(slot);
    joinBand(slot);
  }

  @Override
  public void remove(int slot) {
    leaveBand(slot);
    size--;
  }

  @Override
  public int evict() {
    int victim = lowestHead();
    if (victim != NONE) {
      // With weights the capacity in entries is however many there are when room is needed.
      long capacity = context.isWeighted() ? Math.max(fullSize, size) : context.maximum();
      ghosts.trimTo(2 * Math.min(capacity, Integer.MAX_VALUE) - 1);
      int ghost = ghosts.add(context.hash(victim), 1);
      evicted.growTo(ghosts.capacity());
      evicted.set(ghost, residents.counts[victim], residents.times[victim]);
      remove(victim);
    }
    return victim;
  }

  private int lowestHead() {
    int lowest = NONE;
    double lowestValue = Double.POSITIVE_INFINITY;
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      for (int count = 1; count <= MAX_COUNT && band.size > 0; count++) {
        int head = band.queues[count - 1].first();
        if (head == NONE) {
          continue;
        }
        long time = residents.times[head];
        double value =
            odds.chance(count, context.weight(head), now - time) * costPerWeight(context, head);
        if (value < lowestValue || (value == lowestValue && time < residents.times[lowest])) {
          lowest = head;
          lowestValue = value;
        }
      }
    }
    return lowest;
  }

  /** Tallies the return of a resident or a ghost, and returns its new count. */
  private int countReturn(Requests past, int index, int weight) {
    odds.recordReturn(past.counts[index], weight, now - past.times[index]);
    return Math.min(past.counts[index] + 1, MAX_COUNT);
  }

  private void request(int slot, int count) {
    residents.set(slot, count, now++);
    odds.recordRequest(count, context.weight(slot), size);
  }

  private void joinBand(int slot) {
    bandOf[slot] = (short) bandFor(Math.getExponent(costPerWeight(context, slot)));
    bands.get(bandOf[slot]).size++;
    queueOf(slot).addLast(slot);
  }

  private void leaveBand(int slot) {
    queueOf(slot).remove(slot);
    bands.get(bandOf[slot]).size--;
  }

  private SlotList queueOf(int slot) {
    return bands.get(bandOf[slot]).queues[residents.counts[slot] - 1];
  }

  /** Finds the band of a power of two, or else takes over an empty one, or else adds one. */
  private int bandFor(int exponent) {
    int free = bands.size();
    for (int i = 0; i < bands.size(); i++) {
      if (bands.get(i).exponent == exponent) {
        return i;
      }
      free = bands.get(i).size == 0 ? i : free;
    }
    if (free == bands.size()) {
      bands.add(new Band(lists));
    }
    bands.get(free).exponent = exponent;
    return free;
  }

  /** The entries of one power of two of cost / size, in a queue for each count. */
  private static final class Band {
    final SlotList[] queues = new SlotList[MAX_COUNT];
    int exponent;
    int size;

    Band(SlotLists lists) {
      Arrays.setAll(queues, count -> lists.newList());
    }
  }

  /** The count and the time of the last request, by slot or by ghost. */
  private static final class Requests {
    byte[] counts = new byte[0];
    long[] times = new long[0];

    void set(int index, int count, long time) {
      counts[index] = (byte) count;
      times[index] = time;
    }

    void growTo(int capacity) {
      if (capacity > counts.length) {
        counts = Arrays.copyOf(counts, capacity);
        times = Arrays.copyOf(times, capacity);
      }
    }
  }
}
