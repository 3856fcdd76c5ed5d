package dev.winnow.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of buckets, each of eight entries and one word that describes them, in the manner
 * of Folly's F14. Readers take no lock; there is one writer at a time.
 *
 * <p>The word has a byte for each place: 0, or a tag made of 7 bits of the entry's hash. One
 * comparison thus finds the place, or rules the bucket out without touching an entry. An entry
 * never moves, and is visible from the moment its reference is stored, which comes last.
 *
 * <p>Chains would be simpler, but each link from an old entry to a new one makes G1 rescan a part
 * of the heap, which halved the rate of evictions.
 */
final class Buckets<K> {
  private static final int WAY_BITS = 3;
  static final int WAYS = 1 << WAY_BITS;

  /** Not the top bits: keys read in order from a large table would crowd a small one's start. */
  private static final int HOME_SHIFT = 32;

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle PASSED = MethodHandles.arrayElementVarHandle(byte[].class);
  private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(Entry[].class);
  private static final Entry<Object> NEVER_ADDED = new Entry<>(new Object(), 0);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = LOW_BITS << 7;

  /** A count this high stays for good, since it may have been higher. */
  private static final int MAX_PASSED = 0xFF;

  // Limits that take colliding hash codes to reach, or many keys in the order of a larger table.
  private static final int MAX_PROBES = 64;
  private static final int MAX_EQUAL_TAGS = 4;

  private final long[] words;
  private final @Nullable Entry<K>[] entries;

  /** How many entries found each bucket full and went on to the next. A search stops at a 0. */
  private final byte[] passed;

  /** The furthest that an entry ever went from home. It cuts short a search in a long cluster. */
  private volatile int reach;

  /** Creates a power of two of buckets. */
  @SuppressWarnings("unchecked")
  Buckets(int count) {
    words = new long[count];
    passed = new byte[count];
    entries = (Entry<K>[]) new Entry<?>[WAYS * count];
  }

  int count() {
    return words.length;
  }

  /** Returns the most buckets that a search looks at. */
  int longestSearch() {
    return reach + 1;
  }

  @SuppressWarnings("unchecked")
  @Nullable Entry<K> at(int place) {
    return (Entry<K>) ENTRY.getAcquire(entries, place);
  }

  /** Tries the likeliest place first. The masks let the compiler drop its range checks. */
  @SuppressWarnings("unchecked")
  @Nullable Entry<K> find(Object key, int hash) {
    long mixed = mix(hash);
    @Nullable Entry<K>[] places = entries;
    int last = places.length - 1;
    int near = homePlace(mixed);
    // Never true. The load has the entries on their way to the CPU while it waits for the word.
    if (places[near & last] == NEVER_ADDED) {
      return null;
    }
    long word = (long) WORD.getAcquire(words, home(mixed));
    long matches = matches(word, mixed);
    if (matches != 0) {
      Entry<K> entry = (Entry<K>) ENTRY.getAcquire(places, ((near & -WAYS) | way(matches)) & last);
      if (entry != null && entry.hasKey(key, hash)) {
        return entry;
      }
    } else if (passed(home(mixed)) == 0) {
      return null;
    }
    return OutOfLine.search(this, key, hash);
  }

  /** Looks in every place that the key may be in. */
  @Nullable Entry<K> search(Object key, int hash) {
    long mixed = mix(hash);
    int bucket = home(mixed);
    for (int left = longestSearch(); left > 0; left--, bucket = next(bucket)) {
      long word = (long) WORD.getAcquire(words, bucket);
      for (long matches = matches(word, mixed); matches != 0; matches &= matches - 1) {
        Entry<K> entry = at(place(bucket, matches));
        if (entry != null && entry.hasKey(key, hash)) {
          return entry;
        }
      }
      if (passed(bucket) == 0) {
        break;
      }
    }
    return null;
  }

  /** Adds an entry unless so many others collide with it that searches would become slow. */
  boolean tryAdd(Entry<K> entry) {
    long mixed = mix(entry.hash());
    int bucket = home(mixed);
    for (int probes = 1; vacancies(words[bucket]) == 0; probes++) {
      if (probes == MAX_PROBES || Long.bitCount(matches(words[bucket], mixed)) > MAX_EQUAL_TAGS) {
        return false;
      }
      bucket = next(bucket);
    }
    put(entry, mixed, bucket);
    return true;
  }

  /** Returns twice as many buckets with the same entries. */
  Buckets<K> doubled() {
    Buckets<K> copy = new Buckets<>(2 * count());
    for (Entry<K> entry : entries) {
      if (entry != null) {
        long mixed = mix(entry.hash());
        int bucket = copy.home(mixed);
        while (vacancies(copy.words[bucket]) == 0) {
          bucket = copy.next(bucket);
        }
        copy.put(entry, mixed, bucket);
      }
    }
    return copy;
  }

  /** Replaces an entry by another of the same hash, or by null. Returns false if it is not here. */
  boolean replace(Entry<K> entry, @Nullable Entry<K> successor) {
    long mixed = mix(entry.hash());
    int bucket = home(mixed);
    for (int left = longestSearch(); left > 0; left--, bucket = next(bucket)) {
      long word = words[bucket];
      for (long matches = matches(word, mixed); matches != 0; matches &= matches - 1) {
        int place = place(bucket, matches);
        if (entries[place] != entry) {
          continue;
        }
        ENTRY.setRelease(entries, place, successor);
        if (successor == null) {
          WORD.setRelease(words, bucket, word & ~(0xFFL << shift(matches)));
          countPassage(mixed, bucket, -1);
        }
        return true;
      }
      if (passed(bucket) == 0) {
        break;
      }
    }
    return false;
  }

  /** Adds to the list the entries that belong in a bucket, wherever they found room. */
  void collect(int home, List<Entry<K>> into) {
    int bucket = home;
    for (int left = longestSearch(); left > 0; left--, bucket = next(bucket)) {
      for (int way = 0; way < WAYS; way++) {
        Entry<K> entry = at(WAYS * bucket + way);
        if (entry != null && home(mix(entry.hash())) == home) {
          into.add(entry);
        }
      }
      if (passed(bucket) == 0) {
        break;
      }
    }
  }

  /** Frees the places of changes that were cut short. Counts that they left too high do no harm. */
  void clearOrphanedTags() {
    for (int place = 0; place < entries.length; place++) {
      if (entries[place] == null) {
        int bucket = place / WAYS;
        WORD.setRelease(words, bucket, words[bucket] & ~(0xFFL << (8 * (place % WAYS))));
      }
    }
  }

  private void put(Entry<K> entry, long mixed, int bucket) {
    int distance = (bucket - home(mixed)) & (words.length - 1);
    if (distance > reach) {
      reach = distance;
    }
    countPassage(mixed, bucket, 1);
    long word = words[bucket];
    long vacancies = vacancies(word);
    WORD.setRelease(words, bucket, word | (tag(mixed) << shift(vacancies)));
    ENTRY.setRelease(entries, place(bucket, vacancies), entry);
  }

  /** Changes the count of each bucket that an entry passed on the way to its own. */
  private void countPassage(long mixed, int own, int change) {
    for (int bucket = home(mixed); bucket != own; bucket = next(bucket)) {
      if (passed(bucket) != MAX_PASSED) {
        PASSED.setRelease(passed, bucket, (byte) (passed[bucket] + change));
      }
    }
  }

  private int home(long mixed) {
    return (int) (mixed >>> HOME_SHIFT) & (words.length - 1);
  }

  /** Returns some place in the home bucket, once it is cut to the length of the table. */
  private static int homePlace(long mixed) {
    return (int) (mixed >>> (HOME_SHIFT - WAY_BITS));
  }

  private int next(int bucket) {
    return (bucket + 1) & (words.length - 1);
  }

  /** Two rounds, since one leaves hash codes of some strides in clusters. */
  private static long mix(int hash) {
    int bits = hash * 0x9E3779B9;
    return (bits ^ (bits >>> 16)) * 0xBF58476D1CE4E5B9L;
  }

  private static long tag(long mixed) {
    return (mixed >>> 57) | 0x80;
  }

  /** Returns the high bit of each byte that has the tag, and now and then of a byte above one. */
  private static long matches(long word, long mixed) {
    long differences = word ^ (tag(mixed) * LOW_BITS);
    return (differences - LOW_BITS) & ~differences & HIGH_BITS;
  }

  private static long vacancies(long word) {
    return ~word & HIGH_BITS;
  }

  private int passed(int bucket) {
    return Byte.toUnsignedInt((byte) PASSED.getAcquire(passed, bucket));
  }

  /** Returns the place of the first of the marked bytes. */
  private static int place(int bucket, long marks) {
    return WAYS * bucket + way(marks);
  }

  private static int way(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  private static int shift(long marks) {
    return Long.numberOfTrailingZeros(marks) - 7;
  }
}
