package dev.winnow.bench.trace;

/** What a request does. Only those that read count as hits or misses. */
public enum Operation {
  /** Reads a key, and stores it on a miss. Ordinary traces have nothing else. */
  READ,
  /** Reads a key, and stores nothing on a miss. */
  LOOKUP,
  /** Stores a key, or replaces its value. */
  WRITE,
  /** Removes a key. */
  REMOVE;

  /** Returns whether the request is a hit or a miss. */
  public boolean reads() {
    return this == READ || this == LOOKUP;
  }
}
