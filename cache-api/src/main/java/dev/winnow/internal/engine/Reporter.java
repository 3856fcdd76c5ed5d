package dev.winnow.internal.engine;

import org.jspecify.annotations.Nullable;

/**
 * Tells the statistics, the request log and the listener what happens, where the cache has them.
 */
final class Reporter<K, V> {
  final @Nullable Statistics statistics;
  final @Nullable RequestLog requestLog;
  private final @Nullable Listener<K, V> listener;
  private final Charges<K, V> charges;
  private final Outbox outbox;

  Reporter(Settings<K, V> settings, Outbox outbox) {
    this.statistics = settings.recordStats() ? new Statistics() : null;
    this.requestLog = settings.requestLog();
    this.listener = settings.listener();
    this.charges = settings.charges();
    this.outbox = outbox;
  }

  boolean watchesReads() {
    return statistics != null || requestLog != null;
  }

  /** Reports a read; the map view's own reads are not counted in the statistics. */
  void read(K key, int hash, boolean hit, boolean counted) {
    if (counted && statistics != null) {
      (hit ? statistics.hits : statistics.misses).increment();
    }
    if (requestLog != null) {
      requestLog.read(charges.hashOf(key, hash), hit);
    }
  }

  void loaded(boolean success, long nanos) {
    if (statistics != null) {
      (success ? statistics.loadSuccesses : statistics.loadFailures).increment();
      statistics.loadNanos.add(Math.max(0, nanos));
    }
  }

  void servedStale() {
    if (statistics != null) {
      statistics.staleReturns.increment();
    }
  }

  /** Reports a value that left under the lock. */
  void removed(K key, V value, Cause cause, int weight) {
    if (statistics != null) {
      statistics.countRemoval(cause, weight);
    }
    Listener<K, V> target = listener;
    if (target != null) {
      outbox.add(() -> target.onRemoval(key, value, cause));
    }
  }

  /** Reports the removal of a key that this cache lacks, but that a larger one might have. */
  void removedAbsent(K key) {
    if (requestLog != null) {
      requestLog.remove(charges.hashOf(key, key.hashCode()), false);
    }
  }

  /** Reports a write that swapped one value for another without the lock. */
  void swapped(K key, int hash, V oldValue, V newValue) {
    if (requestLog != null) {
      requestLog.write(charges.hashOf(key, hash), 1, 1);
    }
    if (statistics != null && oldValue != newValue) {
      statistics.countRemoval(Cause.REPLACED, 1);
    }
    Listener<K, V> target = listener;
    if (target != null && oldValue != newValue) {
      target.onRemoval(key, oldValue, Cause.REPLACED);
    }
  }
}
