package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;

import dev.winnow.policies.structure.SlotLists.SlotList;
import java.util.Arrays;
import java.util.function.IntSupplier;

/**
 * A priority queue of slots whose ranks rise with time, as {@code (now - origin) / divisor}. The
 * highest comes out first, and of equal ones the earliest added. A slot costs 56 bytes.
 *
 * <p>A {@link KineticTournament} can hold any such line. But most are those of entries with few
 * requests, which are steep and would overtake at every level of its tree. Lines of one divisor
 * never cross, so each small whole divisor has a plain queue instead, of which only the head
 * competes.
 */
public final class RisingRanks {
  private static final int QUEUES = 8;

  private final IntSupplier slotCapacity;
  private final Lines lines;
  private final KineticTournament tournament;
  private final SlotList[] queues = new SlotList[QUEUES];

  /** Creates a queue that grows to the supplied capacity when it meets a slot beyond its end. */
  public RisingRanks(IntSupplier slotCapacity, Divisors divisors) {
    this.slotCapacity = slotCapacity;
    this.lines = new Lines(divisors);
    this.tournament = new KineticTournament(lines);
    SlotLists lists = new SlotLists(slotCapacity);
    Arrays.setAll(queues, divisor -> lists.newList());
  }

  /** Returns the time, which starts at 0. */
  public long now() {
    return lines.now();
  }

  /** Moves time on, in O(1): overtakings wait until the highest is wanted. */
  public void advance(long ticks) {
    lines.advance(ticks);
  }

  public long origin(int slot) {
    return lines.origin(slot);
  }

  /** Adds a slot. An origin is from 0 to now. */
  public void add(int slot, long origin, long divisor) {
    if (slot >= lines.capacity()) {
      lines.growTo(slotCapacity.getAsInt());
      tournament.growTo(lines.capacity());
    }
    lines.arrive(slot);
    place(slot, origin, divisor);
  }

  /** Gives a slot a new line. It keeps its place among equal ranks. */
  public void update(int slot, long origin, long divisor) {
    if (!tournament.contains(slot)) {
      remove(slot);
    }
    place(slot, origin, divisor);
  }

  public void remove(int slot) {
    if (tournament.contains(slot)) {
      tournament.remove(slot);
    } else {
      queues[(int) lines.wholeDivisor(slot) - 1].remove(slot);
    }
  }

  /** Removes and returns the slot whose rank is highest now, or returns {@code NONE}. */
  public int removeHighest() {
    int highest = tournament.highest();
    for (SlotList queue : queues) {
      if (!queue.isEmpty() && (highest == NONE || lines.outranks(queue.first(), highest))) {
        highest = queue.first();
      }
    }
    if (highest != NONE) {
      remove(highest);
    }
    return highest;
  }

  private void place(int slot, long origin, long divisor) {
    lines.set(slot, origin, divisor);
    long whole = lines.wholeDivisor(slot);
    SlotList queue = whole >= 1 && whole <= QUEUES ? queues[(int) whole - 1] : null;
    if (queue == null || (!queue.isEmpty() && origin <= lines.origin(queue.last()))) {
      tournament.put(slot);
      return;
    }
    if (tournament.contains(slot)) {
      tournament.remove(slot);
    }
    queue.addLast(slot);
  }
}
