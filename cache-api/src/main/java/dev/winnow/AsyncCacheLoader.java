package dev.winnow;

import dev.winnow.internal.engine.NoBulkLoader;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Fetches values as futures. A future that yields null means that the key has no value.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@FunctionalInterface
public interface AsyncCacheLoader<K, V> {
  /** Starts to fetch the key's value. */
  CompletableFuture<? extends V> asyncLoad(K key, Executor executor) throws Exception;

  /** Starts to fetch many values at once. Unless overridden, keys are loaded one by one. */
  default CompletableFuture<? extends Map<? extends K, ? extends V>> asyncLoadAll(
      Set<? extends K> keys, Executor executor) throws Exception {
    throw new NoBulkLoader();
  }

  /** Starts to fetch a new value for a refresh. Null removes the entry. */
  default CompletableFuture<? extends V> asyncReload(K key, V oldValue, Executor executor)
      throws Exception {
    return asyncLoad(key, executor);
  }
}
