package dev.winnow.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chained hash table with lock-free readers and one writer at a time.
 *
 * <p>The top bits of the hash pick the bucket, and chains are sorted by hash, so the table as a
 * whole is in hash order. Doubling it then moves no entry: it points new buckets into the old
 * chains, publishes them, and cuts each chain in two. A reader never waits for that, and only has
 * to check after a miss that the buckets it used are still the current ones.
 */
public final class Table<K> implements Iterable<Entry<K>> {
  private static final VarHandle BUCKET = MethodHandles.arrayElementVarHandle(Entry[].class);
  private static final int MIN_BUCKETS = 8;
  private static final int MAX_BUCKETS = 1 << 30;

  /** So long that only colliding hash codes reach it. */
  private static final int MAX_CHAIN = 16;

  private static final int GOLDEN = 0x9E3779B9;
  private static final int GOLDEN_INVERSE = 0x144CBC89;

  private volatile @Nullable Entry<K>[] buckets;
  private volatile @Nullable Overflow<K> overflow;

  public Table(int initialCapacity) {
    int length = MIN_BUCKETS;
    while (isCrowded(initialCapacity, length)) {
      length *= 2;
    }
    buckets = newBuckets(length);
  }

  /** Scrambles a key's hash code, in two rounds, since one leaves some strides in clusters. */
  public static int hash(Object key) {
    int code = key.hashCode();
    return fold(fold(code) * GOLDEN) * GOLDEN;
  }

  /** Undoes {@link #hash}. */
  static int hashCodeOf(int hash) {
    return fold(fold(hash * GOLDEN_INVERSE) * GOLDEN_INVERSE);
  }

  private static int fold(int bits) {
    return bits ^ (bits >>> 16);
  }

  /** Returns the key's entry, which may have left by the time the caller looks at it. */
  public @Nullable Entry<K> find(Object key, int hash) {
    @Nullable Entry<K>[] searched;
    do {
      searched = buckets;
      for (Entry<K> entry = head(searched, hash); entry != null; entry = entry.next()) {
        if (entry.hash() == hash && entry.hasKey(key)) {
          return entry;
        }
      }
    } while (searched != buckets);
    Overflow<K> spilled = overflow;
    return spilled == null ? null : spilled.find(key);
  }

  /**
   * Adds an entry whose key is absent.
   *
   * @param count how many entries the table holds without it
   */
  public void link(Entry<K> entry, K key, long count) {
    if (isCrowded(count + 1, buckets.length)) {
      grow();
    }
    Entry<K> before = null;
    int length = 0;
    Entry<K> first = head(buckets, entry.hash());
    for (Entry<K> other = first; other != null; other = other.next()) {
      if (Integer.compareUnsigned(other.hash(), entry.hash()) < 0) {
        before = other;
      }
      length++;
    }
    if (length < MAX_CHAIN) {
      entry.setNext(before == null ? first : before.next());
      setLink(before, entry.hash(), entry);
      return;
    }
    Overflow<K> spilled = overflow;
    if (spilled == null) {
      overflow = spilled = new Overflow<>();
    }
    spilled.add(key, entry);
  }

  /**
   * Takes an entry out by identity, since its key may have been mutated, and clears its key. It
   * keeps its link for readers that are passing through.
   */
  public void unlink(Entry<K> entry) {
    Overflow<K> spilled = overflow;
    if (!redirect(entry, entry.next()) && spilled != null) {
      spilled.remove(entry);
      if (spilled.isEmpty()) {
        overflow = null;
      }
    }
    entry.clearKey();
  }

  /** Puts another entry of the same key in an entry's place, in one step for readers. */
  public void substitute(Entry<K> entry, Entry<K> successor, K key) {
    successor.setNext(entry.next());
    Overflow<K> spilled = overflow;
    if (!redirect(entry, successor) && spilled != null) {
      spilled.substitute(key, entry, successor);
    }
  }

  /** Ends each chain where the next bucket's begins. Harmless to repeat. */
  public void cutChains() {
    @Nullable Entry<K>[] current = buckets;
    for (int index = 0; index < current.length; index++) {
      for (Entry<K> entry = current[index]; entry != null; entry = entry.next()) {
        Entry<K> next = entry.next();
        if (next != null && indexOf(next.hash(), current.length) != index) {
          entry.setNext(null);
        }
      }
    }
  }

  /** Returns a weakly consistent iterator, which needs no lock and survives growth. */
  @Override
  public Iterator<Entry<K>> iterator() {
    return new TableIterator<>(this);
  }

  /**
   * Collects the entries from an unsigned hash to the end of its bucket.
   *
   * @return the first hash of the next bucket
   */
  long collect(long fromHash, List<Entry<K>> into) {
    while (true) {
      @Nullable Entry<K>[] searched = buckets;
      long width = (1L << 32) / searched.length;
      long end = (fromHash & -width) + width;
      for (Entry<K> entry = head(searched, (int) fromHash); entry != null; entry = entry.next()) {
        long hash = Integer.toUnsignedLong(entry.hash());
        if (hash >= fromHash && hash < end) {
          into.add(entry);
        }
      }
      if (searched == buckets) {
        return end;
      }
      into.clear();
    }
  }

  void collectOverflow(List<Entry<K>> into) {
    Overflow<K> spilled = overflow;
    if (spilled != null) {
      into.addAll(spilled.entries());
    }
  }

  private void grow() {
    @Nullable Entry<K>[] doubled = newBuckets(2 * buckets.length);
    for (Entry<K> first : buckets) {
      for (Entry<K> entry = first; entry != null; entry = entry.next()) {
        int index = indexOf(entry.hash(), doubled.length);
        if (doubled[index] == null) {
          doubled[index] = entry;
        }
      }
    }
    buckets = doubled;
    cutChains();
  }

  /** Points the link that leads to an entry elsewhere, and returns whether a chain had it. */
  private boolean redirect(Entry<K> entry, @Nullable Entry<K> target) {
    Entry<K> before = null;
    for (Entry<K> other = head(buckets, entry.hash()); other != null; other = other.next()) {
      if (other == entry) {
        setLink(before, entry.hash(), target);
        return true;
      }
      before = other;
    }
    return false;
  }

  private void setLink(@Nullable Entry<K> before, int hash, @Nullable Entry<K> target) {
    if (before == null) {
      @Nullable Entry<K>[] current = buckets;
      BUCKET.setRelease(current, indexOf(hash, current.length), target);
    } else {
      before.setNext(target);
    }
  }

  @SuppressWarnings("unchecked")
  private static <K> @Nullable Entry<K> head(@Nullable Entry<K>[] buckets, int hash) {
    return (Entry<K>) BUCKET.getAcquire(buckets, indexOf(hash, buckets.length));
  }

  private static int indexOf(int hash, int length) {
    return (int) ((Integer.toUnsignedLong(hash) * length) >>> 32);
  }

  private static boolean isCrowded(long count, int length) {
    return count > length - (length >>> 2) && length < MAX_BUCKETS;
  }

  @SuppressWarnings("unchecked")
  private static <K> @Nullable Entry<K>[] newBuckets(int length) {
    return (Entry<K>[]) new Entry<?>[length];
  }
}
