package dev.winnow.internal.table;

/** Spreads threads over the stripes of a buffer. */
public final class Threads {
  public static final int MOST_STRIPES =
      Math.min(64, Integer.highestOneBit(8 * Runtime.getRuntime().availableProcessors() - 1));

  private Threads() {}

  /** Returns a number that differs in its low bits between the threads of a pool. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  public static int currentId() {
    return (int) Thread.currentThread().getId();
  }
}
