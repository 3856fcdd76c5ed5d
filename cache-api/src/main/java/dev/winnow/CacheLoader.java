package dev.winnow;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.engine.Futures;
import dev.winnow.internal.engine.NoBulkLoader;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fetches values for a {@link LoadingCache}. It runs without a lock, and may load other keys.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@FunctionalInterface
@SuppressWarnings("FunctionalInterfaceMethodChanged") // The same shape as Caffeine's.
public interface CacheLoader<K, V> extends AsyncCacheLoader<K, V> {
  /** Returns the key's value, or null if it has none. */
  @Nullable V load(K key) throws Exception;

  /** Returns the values of many keys at once. Unless overridden, keys are loaded one by one. */
  default Map<? extends K, ? extends V> loadAll(Set<? extends K> keys) throws Exception {
    throw new NoBulkLoader();
  }

  /** Returns a new value for a refresh. Null removes the entry. */
  default @Nullable V reload(K key, V oldValue) throws Exception {
    return load(key);
  }

  @Override
  default CompletableFuture<? extends V> asyncLoad(K key, Executor executor) throws Exception {
    return Futures.<V>supply(() -> load(key), executor);
  }

  @Override
  default CompletableFuture<? extends Map<? extends K, ? extends V>> asyncLoadAll(
      Set<? extends K> keys, Executor executor) throws Exception {
    return Futures.<Map<? extends K, ? extends V>>supply(() -> loadAll(keys), executor);
  }

  @Override
  default CompletableFuture<? extends V> asyncReload(K key, V oldValue, Executor executor)
      throws Exception {
    return Futures.<V>supply(() -> reload(key, oldValue), executor);
  }

  /** Returns a loader that fetches everything, single keys too, with one bulk function. */
  static <K, V> CacheLoader<K, V> bulk(
      Function<? super Set<? extends K>, ? extends Map<? extends K, ? extends V>> function) {
    requireNonNull(function, "function");
    return new CacheLoader<>() {
      @Override
      public @Nullable V load(K key) {
        return loadAll(Set.of(key)).get(key);
      }

      @Override
      public Map<? extends K, ? extends V> loadAll(Set<? extends K> keys) {
        return function.apply(keys);
      }
    };
  }
}
