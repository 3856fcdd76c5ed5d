package dev.winnow.internal.table;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A hash table with lock-free readers and one writer at a time.
 *
 * <p>It grows by publishing a larger copy of its {@link Buckets}. The old ones never change again,
 * so a reader that is still in them sees the table as it was at that moment, and need not retry.
 */
public final class Table<K> implements Iterable<Entry<K>> {
  private static final int MAX_BUCKETS = 1 << 27;

  static {
    // Links the call now, since its first real use may come with no stack left.
    OutOfLine.search(new Buckets<>(1), Table.class, 0);
  }

  private volatile Buckets<K> buckets;
  private volatile @Nullable Overflow<K> overflow;

  public Table(int initialCapacity) {
    int count = 1;
    while (isCrowded(initialCapacity, count)) {
      count *= 2;
    }
    buckets = new Buckets<>(count);
  }

  /** Returns the key's entry, which may have left by the time the caller looks at it. */
  public @Nullable Entry<K> find(Object key, int hash) {
    Entry<K> entry = buckets.find(key, hash);
    if (entry != null) {
      return entry;
    }
    Overflow<K> spilled = overflow;
    return spilled == null ? null : spilled.find(key);
  }

  /**
   * Adds an entry whose key is absent.
   *
   * @param count how many entries the table holds without it
   */
  public void link(Entry<K> entry, K key, long count) {
    if (isCrowded(count + 1, buckets.count())) {
      buckets = buckets.doubled();
    }
    if (!buckets.tryAdd(entry)) {
      Overflow<K> spilled = overflow;
      if (spilled == null) {
        overflow = spilled = new Overflow<>();
      }
      spilled.add(key, entry);
    }
  }

  /** Takes an entry out by identity, since its key may have been mutated, and clears its key. */
  public void unlink(Entry<K> entry) {
    Overflow<K> spilled = overflow;
    if (!buckets.replace(entry, null) && spilled != null) {
      spilled.remove(entry);
      if (spilled.isEmpty()) {
        overflow = null;
      }
    }
    entry.clearKey();
  }

  /** Puts another entry of the same key in an entry's place, in one step for readers. */
  public void substitute(Entry<K> entry, Entry<K> successor, K key) {
    Overflow<K> spilled = overflow;
    if (!buckets.replace(entry, successor) && spilled != null) {
      spilled.substitute(key, entry, successor);
    }
  }

  /** Clears what a change that was cut short has left behind. */
  public void repair() {
    buckets.clearOrphanedTags();
    Overflow<K> spilled = overflow;
    if (spilled != null) {
      spilled.rebuild();
    }
  }

  /** Returns a weakly consistent iterator, which needs no lock and survives growth. */
  @Override
  public Iterator<Entry<K>> iterator() {
    return new TableIterator<>(buckets, overflow);
  }

  /** Past five and a quarter entries a bucket, too many searches would go on to a second one. */
  private static boolean isCrowded(long entries, int buckets) {
    return 4 * entries > 21L * buckets && buckets < MAX_BUCKETS;
  }
}
