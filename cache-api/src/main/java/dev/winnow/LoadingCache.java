package dev.winnow;

import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * A cache that fetches missing values with its {@link CacheLoader}. A checked exception from the
 * loader arrives in a {@link java.util.concurrent.CompletionException}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public interface LoadingCache<K, V> extends Cache<K, V> {
  /** As {@link #get(Object, java.util.function.Function)}, with the cache's loader. */
  V get(K key);

  /**
   * As {@link #getAll(Iterable, java.util.function.Function)}, with {@link CacheLoader#loadAll}. If
   * the loader has no such method, the keys are loaded one at a time.
   */
  Map<K, V> getAll(Iterable<? extends K> keys);

  /** As {@link #pin(Object, java.util.function.Function)}, with the cache's loader. */
  Pin<V> pin(K key);

  /**
   * Loads the key's value anew on the executor, or joins the refresh that is under way. Readers get
   * the old value meanwhile, and keep it if the refresh fails. A write to the key wins over it.
   */
  CompletableFuture<V> refresh(K key);

  /** Refreshes each key, and returns their new values once all are there. */
  CompletableFuture<Map<K, V>> refreshAll(Iterable<? extends K> keys);
}
