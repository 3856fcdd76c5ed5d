package dev.winnow.internal.eviction;

/** Finds out whether the thread has stack to spare. */
public final class StackRoom {
  private StackRoom() {}

  /** Throws {@link StackOverflowError} unless so many more small calls fit. */
  public static void require(int calls) {
    if (calls > 0) {
      require(calls - 1);
    }
  }
}
