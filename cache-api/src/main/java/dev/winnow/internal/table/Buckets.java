package dev.winnow.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of buckets, each of seven entries and one word that describes them, in the manner
 * of Folly's F14. Readers take no lock; there is one writer at a time.
 *
 * <p>The word has a byte for each place: 0, or a tag made of 7 bits of the entry's hash. One
 * comparison thus finds the place, or rules the bucket out without touching an entry. Its last byte
 * counts the entries that found the bucket full and went on to the next, so a search can stop where
 * that is 0. An entry never moves, and is visible from the moment its reference is stored, which
 * comes last.
 *
 * <p>Chains would be simpler, but each link from an old entry to a new one makes G1 rescan a part
 * of the heap, which halved the rate of evictions.
 */
final class Buckets<K> {
  static final int WAYS = 7;

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(Entry[].class);
  private static final long LOW_BITS = 0x0001010101010101L;
  private static final long HIGH_BITS = LOW_BITS << 7;
  private static final int PASSED_SHIFT = 56;

  /** A count this high stays for good, since it may have been higher. */
  private static final int MAX_PASSED = 0xFF;

  // Limits that only colliding hash codes reach.
  private static final int MAX_PROBES = 64;
  private static final int MAX_EQUAL_TAGS = 4;

  private final long[] words;
  private final @Nullable Entry<K>[] entries;

  /** Creates a power of two of buckets. */
  @SuppressWarnings("unchecked")
  Buckets(int count) {
    words = new long[count];
    entries = (Entry<K>[]) new Entry<?>[WAYS * count];
  }

  int count() {
    return words.length;
  }

  @SuppressWarnings("unchecked")
  @Nullable Entry<K> at(int place) {
    return (Entry<K>) ENTRY.getAcquire(entries, place);
  }

  /** Tries the likeliest place first, in code that is small enough to be inlined. */
  @Nullable Entry<K> find(Object key, int hash) {
    long mixed = mix(hash);
    int bucket = home(mixed);
    long word = (long) WORD.getAcquire(words, bucket);
    long matches = matches(word, mixed);
    if (matches != 0) {
      Entry<K> entry = at(place(bucket, matches));
      if (entry != null && entry.hasKey(key, hash)) {
        return entry;
      }
    } else if (passed(word) == 0) {
      return null;
    }
    return search(key, hash, mixed);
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
    for (int left = words.length; left > 0; left--, bucket = next(bucket)) {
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
      if (passed(word) == 0) {
        break;
      }
    }
    return false;
  }

  /** Adds to the list the entries that belong in a bucket, wherever they found room. */
  void collect(int home, List<Entry<K>> into) {
    int bucket = home;
    do {
      for (int way = 0; way < WAYS; way++) {
        Entry<K> entry = at(WAYS * bucket + way);
        if (entry != null && home(mix(entry.hash())) == home) {
          into.add(entry);
        }
      }
    } while (passed((long) WORD.getAcquire(words, bucket)) != 0 && (bucket = next(bucket)) != home);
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

  private @Nullable Entry<K> search(Object key, int hash, long mixed) {
    int bucket = home(mixed);
    for (int left = words.length; left > 0; left--, bucket = next(bucket)) {
      long word = (long) WORD.getAcquire(words, bucket);
      for (long matches = matches(word, mixed); matches != 0; matches &= matches - 1) {
        Entry<K> entry = at(place(bucket, matches));
        if (entry != null && entry.hasKey(key, hash)) {
          return entry;
        }
      }
      if (passed(word) == 0) {
        break;
      }
    }
    return null;
  }

  private void put(Entry<K> entry, long mixed, int bucket) {
    countPassage(mixed, bucket, 1);
    long word = words[bucket];
    long vacancies = vacancies(word);
    WORD.setRelease(words, bucket, word | (tag(mixed) << shift(vacancies)));
    ENTRY.setRelease(entries, place(bucket, vacancies), entry);
  }

  /** Changes the count of each bucket that an entry passed on the way to its own. */
  private void countPassage(long mixed, int own, long change) {
    for (int bucket = home(mixed); bucket != own; bucket = next(bucket)) {
      if (passed(words[bucket]) != MAX_PASSED) {
        WORD.setRelease(words, bucket, words[bucket] + (change << PASSED_SHIFT));
      }
    }
  }

  private int home(long mixed) {
    return (int) (mixed >>> 32) & (words.length - 1);
  }

  private int next(int bucket) {
    return (bucket + 1) & (words.length - 1);
  }

  /** Two rounds, since one leaves hash codes of some strides in clusters. */
  private static long mix(int hash) {
    long bits = hash * 0x9E3779B97F4A7C15L;
    return (bits ^ (bits >>> 32)) * 0xBF58476D1CE4E5B9L;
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

  private static int passed(long word) {
    return (int) (word >>> PASSED_SHIFT);
  }

  /** Returns the place of the first of the marked bytes. */
  private static int place(int bucket, long marks) {
    return WAYS * bucket + (Long.numberOfTrailingZeros(marks) >>> 3);
  }

  private static int shift(long marks) {
    return Long.numberOfTrailingZeros(marks) - 7;
  }
}
