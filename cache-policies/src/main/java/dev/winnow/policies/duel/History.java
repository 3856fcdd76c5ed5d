package dev.winnow.policies.duel;

import dev.winnow.policies.structure.Hashing;

/**
 * Remembers evicted keys, each as a 16-bit fingerprint and a 16-bit stamp, in buckets of eight.
 * Stamps wrap, so they are only ever compared as ages.
 */
final class History {
  /** What {@link #take} returns for an unknown key: more than any age. */
  static final int UNKNOWN = 1 << 16;

  private static final int WAYS = 8;
  private static final int MAX_BUCKETS = 1 << 27;
  private static final int EMPTY = 0;

  private final int[] records;

  History(long keys) {
    records = new int[WAYS * (int) Math.min(MAX_BUCKETS, keys / WAYS + 1)];
  }

  /** Remembers a key in place of the one with the oldest stamp in its bucket. */
  void add(long mixedHash, char stamp, char now) {
    int bucket = bucket(mixedHash);
    int oldest = 0;
    for (int way = 0; way < WAYS; way++) {
      int record = records[bucket + way];
      int age = record == EMPTY ? UNKNOWN : (char) (now - record);
      oldest = Math.max(oldest, age * WAYS + way);
    }
    records[bucket + oldest % WAYS] = fingerprint(mixedHash) << 16 | stamp;
  }

  /** Forgets a key, and returns the age of its stamp, or {@link #UNKNOWN}. */
  int take(long mixedHash, char now) {
    int bucket = bucket(mixedHash);
    int fingerprint = fingerprint(mixedHash);
    for (int way = 0; way < WAYS; way++) {
      int record = records[bucket + way];
      if (record >>> 16 == fingerprint) {
        records[bucket + way] = EMPTY;
        return (char) (now - record);
      }
    }
    return UNKNOWN;
  }

  private int bucket(long mixedHash) {
    return WAYS * Hashing.reduce(mixedHash, records.length / WAYS);
  }

  private static int fingerprint(long mixedHash) {
    return Math.max(1, (char) mixedHash);
  }
}
