package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;

import java.util.Arrays;
import java.util.function.IntSupplier;

/**
 * Finds the slot with the highest rank, where a rank is a straight line in time: {@code (now -
 * origin) / divisor}. Of equal ranks, the one added first wins.
 *
 * <p>Each node of a binary tree holds the winner of its two children, and the time until which that
 * result and all below it are sure to stand. So as time passes only the matches that may have
 * turned are replayed. A change costs O(log n), and the overtakings amortised O(log² n) at worst. A
 * slot costs 40 bytes.
 */
public final class KineticTournament {
  /** What a divisor's {@code long} stands for. A larger one stands for a larger divisor. */
  public interface Divisors {
    /** Compares {@code ageA / a} with {@code ageB / b}. */
    int compare(long ageA, long a, long ageB, long b);

    /** Returns {@code a / b}, less a margin that covers every rounding error. */
    double ratioAtLeast(long a, long b);
  }

  /** Divisors that are whole numbers from 1 up, compared exactly by 128-bit products. */
  public static final Divisors WHOLE =
      new Divisors() {
        @Override
        public int compare(long ageA, long a, long ageB, long b) {
          if ((ageA | a | ageB | b) >>> 31 == 0) {
            return Long.compare(ageA * b, ageB * a);
          }
          int high = Long.compare(Math.multiplyHigh(ageA, b), Math.multiplyHigh(ageB, a));
          return high != 0 ? high : Long.compareUnsigned(ageA * b, ageB * a);
        }

        @Override
        public double ratioAtLeast(long a, long b) {
          return (1 - 0x1p-48) * a / b;
        }
      };

  private static final int ROOT = 1;
  private static final long NEVER = Long.MAX_VALUE;

  private final IntSupplier slotCapacity;
  private final Divisors divisors;

  /** Each slot's origin and divisor side by side, so that they share a cache line. */
  private long[] lines = new long[0];

  private long[] arrivals = new long[0];

  /** By node. Node i has children 2i and 2i + 1, and a slot's leaf is {@code leaves + slot}. */
  private int[] winners = new int[0];

  /** By inner node, the first time at which a result at or below it may be wrong. */
  private long[] expiries = new long[0];

  private int leaves;
  private long added;
  private long now;

  /** Creates a tree that grows to the supplied capacity when it meets a slot beyond its end. */
  public KineticTournament(IntSupplier slotCapacity, Divisors divisors) {
    this.slotCapacity = slotCapacity;
    this.divisors = divisors;
  }

  /** Returns the time, which starts at 0. */
  public long now() {
    return now;
  }

  /** Moves time on, in O(1): overtakings wait until a winner is wanted. */
  public void advance(long ticks) {
    now += ticks;
  }

  public long origin(int slot) {
    return lines[2 * slot];
  }

  /** Adds a slot. An origin is from 0 to now. */
  public void add(int slot, long origin, long divisor) {
    if (slot >= leaves) {
      grow();
    }
    arrivals[slot] = added++;
    winners[leaves + slot] = slot;
    update(slot, origin, divisor);
  }

  /** Gives a slot a new line. It keeps its place among equal ranks. */
  public void update(int slot, long origin, long divisor) {
    lines[2 * slot] = origin;
    lines[2 * slot + 1] = divisor;
    replayAbove(slot);
  }

  public void remove(int slot) {
    winners[leaves + slot] = NONE;
    replayAbove(slot);
  }

  /** Removes and returns the slot whose rank is highest now, or returns {@code NONE}. */
  public int removeHighest() {
    if (leaves == 0) {
      return NONE;
    }
    replayExpired(ROOT);
    int slot = winners[ROOT];
    if (slot != NONE) {
      remove(slot);
    }
    return slot;
  }

  private void replayExpired(int node) {
    if (expiry(node) <= now) {
      replayExpired(2 * node);
      replayExpired(2 * node + 1);
      play(node);
    }
  }

  /** Replays a changed slot's matches as far up as they matter, which for most is not far. */
  private void replayAbove(int slot) {
    for (int node = (leaves + slot) / 2; node >= ROOT; node /= 2) {
      int before = winners[node];
      play(node);
      if (winners[node] == before && before != slot) {
        // An expiry that is too early costs a needless replay, but is never wrong.
        for (int above = node / 2; above >= ROOT && expiries[above] > expiries[node]; above /= 2) {
          expiries[above] = expiries[node];
        }
        return;
      }
    }
  }

  private void play(int node) {
    int left = winners[2 * node];
    int right = winners[2 * node + 1];
    long expiry = Math.min(expiry(2 * node), expiry(2 * node + 1));
    if (left == NONE || right == NONE) {
      winners[node] = left == NONE ? right : left;
      expiries[node] = expiry;
      return;
    }
    int order = divisors.compare(age(left), divisor(left), age(right), divisor(right));
    boolean leftWins = order > 0 || (order == 0 && arrivals[left] < arrivals[right]);
    int winner = leftWins ? left : right;
    winners[node] = winner;
    expiries[node] = Math.min(expiry, earliestOvertaking(winner, leftWins ? right : left));
  }

  /** Returns a time after now, and no later than the first at which the loser would win. */
  private long earliestOvertaking(int winner, int loser) {
    if (divisor(loser) >= divisor(winner)) {
      return NEVER;
    }
    double ratio = divisors.ratioAtLeast(divisor(loser), divisor(winner));
    long wait = Math.max(1, (long) ((age(winner) * ratio - age(loser)) / (1 - ratio)));
    return now + Math.min(wait, NEVER - now);
  }

  private long expiry(int node) {
    return node < leaves ? expiries[node] : NEVER;
  }

  private long age(int slot) {
    return now - origin(slot);
  }

  private long divisor(int slot) {
    return lines[2 * slot + 1];
  }

  private void grow() {
    int capacity = slotCapacity.getAsInt();
    int[] tree = new int[Math.multiplyExact(2, capacity)];
    Arrays.fill(tree, NONE);
    System.arraycopy(winners, leaves, tree, capacity, leaves);
    winners = tree;
    leaves = capacity;
    lines = Arrays.copyOf(lines, 2 * capacity);
    arrivals = Arrays.copyOf(arrivals, capacity);
    expiries = new long[capacity];
    for (int node = leaves - 1; node >= ROOT; node--) {
      play(node);
    }
  }
}
