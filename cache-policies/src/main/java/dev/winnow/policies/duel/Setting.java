package dev.winnow.policies.duel;

/** The ways to run the {@link Queues} that compete in the duel. */
enum Setting {
  SMALL_WINDOW(0.02, false),
  LARGE_WINDOW(0.25, false),
  FREQUENCY(0.20, true);

  static final Setting INITIAL = SMALL_WINDOW;

  private final double windowShare;

  /** Whether the sketch decides who enters main, rather than hits and the history. */
  final boolean admitsByFrequency;

  Setting(double windowShare, boolean admitsByFrequency) {
    this.windowShare = windowShare;
    this.admitsByFrequency = admitsByFrequency;
  }

  long windowShareOf(long maximum) {
    return Math.max(1, (long) (windowShare * maximum));
  }
}
