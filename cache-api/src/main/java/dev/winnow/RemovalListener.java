package dev.winnow;

/**
 * Hears once of each value that leaves. It runs after the cache's lock is released, on the thread
 * that removed the value unless the cache has an executor. It may use the cache. What it throws is
 * logged.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@FunctionalInterface
public interface RemovalListener<K, V> {
  /** Reports a value that has left. */
  void onRemoval(K key, V value, RemovalCause cause);
}
