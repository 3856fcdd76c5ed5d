package dev.winnow.internal.maintenance;

import dev.winnow.internal.table.Threads;

/**
 * When and how far writers go round the policy's lock. Only tests use other values than the usual.
 *
 * @param share the reserve is at most the maximum divided by this
 * @param collisions how many writers must wait for the lock, close together, before it is set up
 * @param stripes the most queues that it is split among, a power of two
 */
public record Batching(int share, int collisions, int stripes) {
  public static final Batching USUAL = new Batching(64, 4, Threads.MOST_STRIPES);

  // In one stripe.
  static final int MOST_PLACES = 128;
  private static final int USUAL_PLACES = 16;

  // The reserve costs hits in proportion to its share, so beyond enough places it grows slowly.
  private static final int ENOUGH_PLACES = 128;
  private static final int LARGE_CACHE_SHARE = 512;

  /** Returns into how many stripes a cache of so many entries splits its reserve. */
  int stripesFor(long entries) {
    return (int) Math.min(stripes, Long.highestOneBit(Math.max(2, places(entries) / USUAL_PLACES)));
  }

  int placesAStripe(long entries, int stripeCount) {
    return (int) Math.min(MOST_PLACES, places(entries) / stripeCount);
  }

  private long places(long entries) {
    return Math.min(entries / share, Math.max(ENOUGH_PLACES, entries / LARGE_CACHE_SHARE));
  }
}
