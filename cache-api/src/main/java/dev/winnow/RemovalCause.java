package dev.winnow;

/** Why a value left the cache. */
public enum RemovalCause {
  /** The user removed it. */
  EXPLICIT,

  /** A write or a refresh put another value in its place. */
  REPLACED,

  /** Its time was up. */
  EXPIRED,

  /** It was evicted for room, or did not fit in the first place. */
  SIZE;

  /** Returns whether the cache removed the value of its own accord. */
  public boolean wasEvicted() {
    return this == EXPIRED || this == SIZE;
  }
}
