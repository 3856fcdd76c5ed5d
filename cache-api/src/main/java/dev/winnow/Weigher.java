package dev.winnow;

/**
 * Gives each entry its share of the maximum weight, once for each write.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@FunctionalInterface
public interface Weigher<K, V> {
  /** Returns the weight, 0 or more. An entry of weight 0 is not evicted for room. */
  int weigh(K key, V value);
}
