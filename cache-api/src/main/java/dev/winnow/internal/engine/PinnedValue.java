package dev.winnow.internal.engine;

import dev.winnow.internal.table.Entry;
import org.jspecify.annotations.Nullable;

/** A value with the number of pins on it. Changed under the lock. */
public final class PinnedValue<K, V> {
  final K key;
  final V value;
  int pins;

  /** Null once the value has left the map, or if it never got in. */
  @Nullable Entry<K> entry;

  /** What the listener hears at the last release, once the value has left. */
  @Nullable Cause cause;

  int weight;

  /** Whether the value counts toward the bound although it has left the map. */
  boolean counted;

  PinnedValue(K key, V value) {
    this.key = key;
    this.value = value;
  }

  public V value() {
    return value;
  }
}
