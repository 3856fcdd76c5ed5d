package dev.winnow.policies.duel;

/** The ways to run the {@link Queues} that compete in the {@link Contest}. */
enum Setting {
  /** Holds on to what main has, as loops and scans call for. */
  NARROW(0.01),

  /** Lets keys skip the window only to make up for removals, so frequency leads into main. */
  FREQUENCY(0.01),

  /** Gives newcomers time, for keys that are requested in bursts. */
  WIDE(0.20),

  /** Close to LRU: any hit leads into main, and nobody stays there long without another. */
  RECENCY(0.80);

  /** The window's part of the maximum. */
  final double windowShare;

  Setting(double windowShare) {
    this.windowShare = windowShare;
  }
}
