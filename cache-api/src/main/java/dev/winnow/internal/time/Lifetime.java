package dev.winnow.internal.time;

/**
 * The times of a value about to be stored, worked out before the lock is taken.
 *
 * @param deadline when it expires unless a read renews it
 * @param limit the latest that a read can move the deadline to
 * @param refreshAt from when a read starts a refresh
 * @param refreshInterval how long after the write that is
 */
public record Lifetime(long deadline, long limit, long refreshAt, long refreshInterval) {
  public static final Lifetime ENDLESS =
      new Lifetime(Nanos.NEVER, Nanos.NEVER, Nanos.NEVER, Nanos.NEVER);
}
