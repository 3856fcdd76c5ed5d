package dev.winnow.policies.structure;

/** Turns a key's hash, however poor, into bits that look random, and those into an index. */
public final class Hashing {
  /** 2^64 divided by the golden ratio: its multiples are spread evenly. */
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private Hashing() {}

  /**
   * Scrambles a hash so that each of its bits affects every bit of the result. Different hashes
   * stay different. The constants are those of SplitMix64 (Steele, Lea and Flood, 2014).
   */
  public static long mix(long hash) {
    long bits = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** Scrambles a hash in a different way for each seed. */
  public static long mix(long hash, long seed) {
    return mix(hash + seed * GOLDEN_GAMMA);
  }

  /**
   * Maps a mixed hash evenly to an index below {@code bound}, which is positive and need not be a
   * power of two. Only the high 32 bits count, so the low ones are free for a fingerprint.
   */
  public static int reduce(long mixedHash, int bound) {
    return (int) (((mixedHash >>> 32) * bound) >>> 32);
  }
}
