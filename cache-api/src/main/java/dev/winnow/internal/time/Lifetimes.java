package dev.winnow.internal.time;

import static dev.winnow.internal.time.Nanos.NEVER;
import static dev.winnow.internal.time.Nanos.UNSET;
import static java.util.Objects.requireNonNull;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.TimeSettings.PerEntry;
import dev.winnow.internal.time.TimeSettings.Rule;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Works out when values expire and refresh. It calls the user's code, so it runs without the lock.
 *
 * <p>Time counts from the cache's creation. It is therefore never negative and can be compared
 * directly, wherever the ticker starts and even if it wraps.
 */
public final class Lifetimes<K, V> {
  private final TimeSettings<K, V> settings;
  private final long origin;
  private final boolean renewable;
  private final boolean timesEveryEntry;

  public Lifetimes(TimeSettings<K, V> settings) {
    this.settings = settings;
    this.origin = settings.ticker().getAsLong();
    this.renewable =
        settings.afterAccess() != UNSET
            || settings.perEntry() != null
            || settings.refreshAfter() != null;
    this.timesEveryEntry = renewable || settings.afterWrite() != UNSET;
  }

  public long now() {
    return Math.max(0, settings.ticker().getAsLong() - origin);
  }

  /** Returns false if only entries with a time to live of their own have a deadline. */
  public boolean timesEveryEntry() {
    return timesEveryEntry;
  }

  /** Returns the smallest kind of entry that can hold the times it needs. */
  public Entry<K> newEntry(K key, int hash, boolean timed) {
    if (renewable) {
      return new RenewableEntry<>(key, hash);
    }
    return timed || timesEveryEntry ? new TimedEntry<>(key, hash) : new Entry<>(key, hash);
  }

  /**
   * Returns the lifetime of a value written now, or null if it needs none.
   *
   * @param replaced the entry, if it has a live value
   * @param timeToLive the caller's own, which stands in for the cache's rule, or {@code UNSET}
   */
  public @Nullable Lifetime onWrite(
      K key, V value, @Nullable Entry<K> replaced, long timeToLive, long now) {
    if (!timesEveryEntry && timeToLive == UNSET) {
      return null;
    }
    long limit = after(now, timeToLive == UNSET ? settings.afterWrite() : timeToLive);
    long deadline = Math.min(limit, after(now, settings.afterAccess()));
    PerEntry<K, V> perEntry = settings.perEntry();
    if (perEntry != null && timeToLive == UNSET) {
      deadline =
          replaced instanceof TimedEntry<K> timed
              ? apply(perEntry.onUpdate(), key, value, timed.expiresAt(), now, true)
              : apply(perEntry.onCreate(), key, value, NEVER, now, true);
    }
    long interval = refreshInterval(key, value);
    return new Lifetime(deadline, limit, after(now, interval), interval);
  }

  /** Returns the deadline that a live entry has after a read. */
  public long onRead(RenewableEntry<K> entry, K key, V value, long deadline, long now) {
    PerEntry<K, V> perEntry = settings.perEntry();
    if (perEntry != null) {
      return Math.min(entry.limit(), apply(perEntry.onRead(), key, value, deadline, now, false));
    }
    if (settings.afterAccess() == UNSET) {
      return deadline;
    }
    return Math.max(deadline, Math.min(entry.limit(), Nanos.plus(now, settings.afterAccess())));
  }

  private long apply(Rule<K, V> rule, K key, V value, long deadline, long now, boolean jittered) {
    long before = deadline == NEVER ? NEVER : Math.max(0, deadline - now);
    long remaining = rule.remaining(key, value, origin + now, before);
    if (remaining < 0) {
      throw new IllegalArgumentException(
          "The expiry returned " + remaining + " ns; return 0 to expire an entry at once");
    }
    return jittered && remaining != before ? after(now, remaining) : Nanos.plus(now, remaining);
  }

  private long refreshInterval(K key, V value) {
    var rule = settings.refreshAfter();
    if (rule == null) {
      return NEVER;
    }
    return Nanos.of(
        "The refresh time", requireNonNull(rule.apply(key, value), "The refresh time is null"));
  }

  /** Jitter only shortens, so that a configured time stays an upper limit. */
  private long after(long now, long duration) {
    if (duration == UNSET || duration == NEVER) {
      return NEVER;
    }
    double jitter = settings.jitter();
    long cut =
        jitter == 0 ? 0 : (long) (duration * jitter * ThreadLocalRandom.current().nextDouble());
    return Nanos.plus(now, Math.max(0, duration - cut));
  }
}
