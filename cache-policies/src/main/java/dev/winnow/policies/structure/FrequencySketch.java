package dev.winnow.policies.structure;

/**
 * Estimates how often each key was seen, up to 15, in 8 bytes for each entry of the cache.
 *
 * <p>It is a count-min sketch of 4-bit counters with conservative update: four rows, each with four
 * counters an entry. A key's counters lie within one block of 64 bytes. Keys are given as hashes
 * that have been through {@link Hashing#mix}. The owner decides when to {@link #halve}.
 */
public final class FrequencySketch {
  /** The highest estimate. */
  public static final int MAX_FREQUENCY = 15;

  private static final int ROWS = 4;
  private static final int BLOCK_WORDS = 2 * ROWS;
  private static final int MAX_BLOCKS = 1 << 27;
  private static final long LOW_THREE_BITS_OF_EACH = 0x7777777777777777L;

  private long[] words = new long[BLOCK_WORDS];

  /** Widens the sketch, if need be, to suit that many entries. Widening forgets every count. */
  public void ensureCapacity(long entries) {
    if (entries > words.length && blocks() < MAX_BLOCKS) {
      words = new long[BLOCK_WORDS * (int) Math.min(MAX_BLOCKS, (entries - 1) / BLOCK_WORDS + 1)];
    }
  }

  /** Returns the estimate, which between halvings is never below the true count or 15. */
  public int frequency(long mixedHash) {
    int block = block(mixedHash);
    int lowest = MAX_FREQUENCY;
    for (int row = 0; row < ROWS; row++) {
      long word = words[block + word(mixedHash, row)];
      lowest = Math.min(lowest, counter(word, shift(mixedHash, row)));
    }
    return lowest;
  }

  /** Counts a key that many more times. */
  public void add(long mixedHash, int times) {
    int before = frequency(mixedHash);
    int after = before + Math.min(times, MAX_FREQUENCY - before);
    int block = block(mixedHash);
    for (int row = 0; row < ROWS; row++) {
      int index = block + word(mixedHash, row);
      words[index] = raised(words[index], shift(mixedHash, row), after);
    }
  }

  /** Halves every estimate, rounding down, so that old requests fade. */
  public void halve() {
    for (int i = 0; i < words.length; i++) {
      words[i] = (words[i] >>> 1) & LOW_THREE_BITS_OF_EACH;
    }
  }

  private int blocks() {
    return words.length / BLOCK_WORDS;
  }

  private int block(long mixedHash) {
    return Hashing.reduce(mixedHash, blocks()) * BLOCK_WORDS;
  }

  /** A row has two words of a block. Each of the hash's low four bytes picks one row's counter. */
  private static int word(long mixedHash, int row) {
    return 2 * row + ((int) (mixedHash >>> (8 * row)) & 1);
  }

  private static int shift(long mixedHash, int row) {
    return (int) (mixedHash >>> (8 * row)) & 0b111100;
  }

  private static int counter(long word, int shift) {
    return (int) (word >>> shift) & MAX_FREQUENCY;
  }

  private static long raised(long word, int shift, int atLeast) {
    return word + ((long) Math.max(0, atLeast - counter(word, shift)) << shift);
  }
}
