package dev.winnow.policies.structure;

import static dev.winnow.policies.structure.Lines.NEVER;
import static dev.winnow.spi.Policy.NONE;

import java.util.Arrays;

/**
 * Finds the highest of some {@link Lines} as time passes.
 *
 * <p>Each node of a binary tree holds the winner of its two children, and the time until which that
 * result and all below it are sure to stand. So only the matches that may have turned are replayed.
 * A change costs O(log n), and the overtakings amortised O(log² n) at worst.
 */
final class KineticTournament {
  private static final int ROOT = 1;

  private final Lines lines;

  /** By node. Node i has children 2i and 2i + 1, and a slot's leaf is {@code leaves + slot}. */
  private int[] winners = new int[0];

  /** By inner node, the first time at which a result at or below it may be wrong. */
  private long[] expiries = new long[0];

  /** By inner node, the same for its own match alone. */
  private long[] matchExpiries = new long[0];

  private int leaves;

  KineticTournament(Lines lines) {
    this.lines = lines;
  }

  boolean contains(int slot) {
    return winners[leaves + slot] != NONE;
  }

  /** Enters a slot, or reports that its line has changed. */
  void put(int slot) {
    winners[leaves + slot] = slot;
    replayAbove(slot);
  }

  void remove(int slot) {
    winners[leaves + slot] = NONE;
    replayAbove(slot);
  }

  /** Returns the slot whose rank is highest now, or {@code NONE}. */
  int highest() {
    if (leaves == 0) {
      return NONE;
    }
    replayExpired(ROOT);
    return winners[ROOT];
  }

  void growTo(int capacity) {
    int[] tree = new int[Math.multiplyExact(2, capacity)];
    Arrays.fill(tree, NONE);
    System.arraycopy(winners, leaves, tree, capacity, leaves);
    winners = tree;
    leaves = capacity;
    expiries = new long[capacity];
    matchExpiries = new long[capacity];
    for (int node = leaves - 1; node >= ROOT; node--) {
      play(node);
    }
  }

  /** Brings a node up to date, and returns whether its winner changed. */
  private boolean replayExpired(int node) {
    if (expiry(node) > lines.now()) {
      return false;
    }
    int before = winners[node];
    boolean leftChanged = replayExpired(2 * node);
    boolean rightChanged = replayExpired(2 * node + 1);
    if (leftChanged || rightChanged || matchExpiries[node] <= lines.now()) {
      play(node);
    } else {
      gatherExpiry(node);
    }
    return winners[node] != before;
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
    if (left == NONE || right == NONE) {
      winners[node] = left == NONE ? right : left;
      matchExpiries[node] = NEVER;
    } else {
      int winner = lines.outranks(left, right) ? left : right;
      winners[node] = winner;
      matchExpiries[node] = lines.earliestOvertaking(winner, winner == left ? right : left);
    }
    gatherExpiry(node);
  }

  private void gatherExpiry(int node) {
    long below = Math.min(expiry(2 * node), expiry(2 * node + 1));
    expiries[node] = Math.min(matchExpiries[node], below);
  }

  private long expiry(int node) {
    return node < leaves ? expiries[node] : NEVER;
  }
}
