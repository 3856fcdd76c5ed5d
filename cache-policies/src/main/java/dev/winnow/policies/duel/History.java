package dev.winnow.policies.duel;

import static dev.winnow.policies.duel.Buckets.WAYS;

/**
 * Remembers the stamp and the frequency of keys that have left, in buckets of eight. A record is an
 * {@code int}: a 14-bit fingerprint, a 4-bit frequency and a 14-bit rank. The rank is the stamp,
 * moved later by the frequency, so that the record to give way is simply the one with the earliest.
 */
final class History {
  /** The record of a key that is not remembered. Its frequency is 0. */
  static final int UNKNOWN = 0;

  private static final int MAX_BUCKETS = 1 << 27;
  private static final int FREQUENCY_SHIFT = 14;
  private static final int FINGERPRINT_SHIFT = 18;
  private static final int STAMP_MASK = (1 << FREQUENCY_SHIFT) - 1;

  /** Half of what a stamp can express, so that a record gives way long before it wraps. */
  private static final int MAX_INITIAL_AGE = STAMP_MASK / 2;

  /** How much younger each unit of frequency makes a record, when one has to give way. */
  private static final int TICKS_PER_FREQUENCY = 2 * MissClock.TICKS_PER_TURNOVER;

  private static final int MAX_HEAD_START = TICKS_PER_FREQUENCY * Notes.MAX_FREQUENCY;

  private final MissClock clock;
  private Buckets buckets = new Buckets(1, null);

  History(MissClock clock) {
    this.clock = clock;
  }

  /** Resizes for about that many keys, and keeps most of the records that there is room for. */
  void fit(long keys) {
    buckets = new Buckets((int) Math.min(MAX_BUCKETS, keys / WAYS + 1), buckets);
  }

  /** Remembers a key, with the frequency that it had {@code age} ticks ago. */
  void add(long key, int frequency, int age) {
    int index = buckets.indexOf(key);
    int[] records = buckets.pageOf(index);
    int bucket = Buckets.offsetOf(index);
    // The way rides in the low bits of its staleness, so that the search needs no branch.
    int stalest = 0;
    int latestRank = clock.now() + MAX_HEAD_START;
    for (int way = 0; way < WAYS; way++) {
      int record = records[bucket + way];
      int staleness = record == UNKNOWN ? STAMP_MASK + 1 : (latestRank - record) & STAMP_MASK;
      stalest = Math.max(stalest, staleness * WAYS + way);
    }
    int stamp = clock.now() - Math.min(age, MAX_INITIAL_AGE);
    int rank = (stamp + TICKS_PER_FREQUENCY * frequency) & STAMP_MASK;
    records[bucket + (stalest & (WAYS - 1))] =
        (fingerprint(key) << FINGERPRINT_SHIFT) | (frequency << FREQUENCY_SHIFT) | rank;
  }

  /** Forgets a key and returns its record, or {@link #UNKNOWN}. */
  int take(long key) {
    int index = buckets.indexOf(key);
    int[] records = buckets.pageOf(index);
    int bucket = Buckets.offsetOf(index);
    int fingerprint = fingerprint(key);
    for (int way = 0; way < WAYS; way++) {
      int record = records[bucket + way];
      if (record >>> FINGERPRINT_SHIFT == fingerprint) {
        records[bucket + way] = UNKNOWN;
        return record;
      }
    }
    return UNKNOWN;
  }

  int age(int record) {
    return (clock.now() - record + TICKS_PER_FREQUENCY * notedFrequency(record)) & STAMP_MASK;
  }

  int frequency(int record) {
    return clock.faded(notedFrequency(record), age(record));
  }

  private static int notedFrequency(int record) {
    return (record >>> FREQUENCY_SHIFT) & Notes.MAX_FREQUENCY;
  }

  /** The key's lowest bits, which have the least say in its bucket. Never 0, which is empty. */
  private static int fingerprint(long key) {
    return Math.max(1, (int) (key >>> Notes.KEY_SHIFT) & (-1 >>> FINGERPRINT_SHIFT));
  }
}
