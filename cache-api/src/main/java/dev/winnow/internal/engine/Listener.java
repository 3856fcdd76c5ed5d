package dev.winnow.internal.engine;

/** Hears of each value that leaves, after the lock is released. It does not throw. */
public interface Listener<K, V> {
  void onRemoval(K key, V value, Cause cause);
}
