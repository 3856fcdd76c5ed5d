package dev.winnow.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives entries small, dense numbers, by which the policy and the timers know them, and keeps their
 * charges. A column that the cache does not use is never allocated. Guarded by the write lock.
 */
public final class Slots<K> {
  /** So few that an array can have several elements for each. */
  private static final int MAX_SLOTS = 1 << 27;

  private @Nullable Entry<K>[] entries = newEntries();
  private int @Nullable [] weights;
  private double @Nullable [] costs;
  private long @Nullable [] hashes;
  private int[] free = new int[1];
  private int freeCount;
  private int handedOut;
  private long expected = Long.MAX_VALUE;

  public Slots(boolean weighted, boolean costed, boolean hashed) {
    weights = weighted ? new int[0] : null;
    costs = costed ? new double[0] : null;
    hashes = hashed ? new long[0] : null;
  }

  /** Returns the hash that policies see where there is no key hasher. */
  public static long defaultHash(@Nullable Object key, int hashCode) {
    return key instanceof Long number ? number : hashCode;
  }

  /** Makes growth stop at this many slots while they suffice, so that a full cache wastes none. */
  public void expect(long count) {
    expected = count;
  }

  public boolean isWeighted() {
    return weights != null;
  }

  public boolean keepsHashes() {
    return hashes != null;
  }

  public int capacity() {
    return entries.length;
  }

  public void assign(Entry<K> entry) {
    if (freeCount == 0 && handedOut == entries.length) {
      grow();
    }
    int slot = freeCount > 0 ? free[--freeCount] : handedOut++;
    entry.setSlot(slot);
    entries[slot] = entry;
  }

  public void release(int slot) {
    entries[slot] = null;
    if (freeCount == free.length) {
      free = Arrays.copyOf(free, 2 * freeCount);
    }
    free[freeCount++] = slot;
  }

  /** Passes an entry's slot and hits on to the entry that takes its place. */
  public void transfer(Entry<K> entry, Entry<K> successor) {
    successor.inheritState(entry);
    entries[entry.slot()] = successor;
  }

  /** Frees every slot but those of these entries. */
  public void retainOnly(Iterable<Entry<K>> linked) {
    Arrays.fill(entries, null);
    for (Entry<K> entry : linked) {
      if (entry.hasSlot()) {
        entries[entry.slot()] = entry;
      }
    }
    freeCount = 0;
    for (int slot = 0; slot < handedOut; slot++) {
      if (entries[slot] == null) {
        release(slot);
      }
    }
  }

  public @Nullable Entry<K> entryOrNull(int slot) {
    return entries[slot];
  }

  public Entry<K> entry(int slot) {
    return requireNonNull(entries[slot], "the slot is free");
  }

  public void setCharge(int slot, Charge charge) {
    if (weights != null) {
      weights[slot] = charge.weight();
    }
    if (costs != null) {
      costs[slot] = charge.cost();
    }
    if (hashes != null) {
      hashes[slot] = charge.hash();
    }
  }

  public int weight(int slot) {
    return weights == null ? 1 : weights[slot];
  }

  public double cost(int slot) {
    return costs == null ? 1 : costs[slot];
  }

  public long hash(Entry<K> entry) {
    return hashes != null ? hashes[entry.slot()] : defaultHash(entry.key(), entry.hash());
  }

  /** Returns the hash that a mapping will have once it has a slot. */
  public long hash(Object key, int hashCode, Charge charge) {
    return hashes != null ? charge.hash() : defaultHash(key, hashCode);
  }

  private void grow() {
    int length = entries.length;
    if (length == MAX_SLOTS) {
      throw new IllegalStateException(
          "A cache that evicts or expires holds at most " + length + " entries; lower its maximum");
    }
    long wanted = Math.min(length + (length >>> 1) + 8L, MAX_SLOTS);
    int grown = (int) (length < expected ? Math.min(wanted, expected) : wanted);
    weights = weights == null ? null : Arrays.copyOf(weights, grown);
    costs = costs == null ? null : Arrays.copyOf(costs, grown);
    hashes = hashes == null ? null : Arrays.copyOf(hashes, grown);
    entries = Arrays.copyOf(entries, grown);
  }

  @SuppressWarnings("unchecked")
  private static <K> @Nullable Entry<K>[] newEntries() {
    return (Entry<K>[]) new Entry<?>[0];
  }
}
