package dev.winnow;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.engine.AsyncLoader;
import dev.winnow.internal.engine.Engine;
import dev.winnow.internal.engine.Futures;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An {@link AsyncCache} in terms of the engine's operations. */
class LocalAsyncCache<K, V> implements AsyncCache<K, V> {
  final Engine<K, V> engine;
  final Executor executor;

  LocalAsyncCache(Engine<K, V> engine, Executor executor) {
    this.engine = engine;
    this.executor = executor;
  }

  @Override
  public @Nullable CompletableFuture<V> getIfPresent(K key) {
    return engine.asyncLoads.getIfPresent(requireNonNull(key, "key"));
  }

  @Override
  public CompletableFuture<V> get(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return getOrLoad(key, (k, tracking) -> Futures.<V>supply(() -> function.apply(k), tracking));
  }

  @Override
  public CompletableFuture<V> get(
      K key,
      BiFunction<? super K, ? super Executor, ? extends CompletableFuture<? extends V>> function) {
    requireNonNull(function, "function");
    return getOrLoad(key, (k, tracking) -> function.apply(k, executor));
  }

  @Override
  public CompletableFuture<Map<K, V>> getAll(
      Iterable<? extends K> keys,
      Function<? super Set<? extends K>, ? extends Map<? extends K, ? extends V>> function) {
    requireNonNull(function, "function");
    AsyncLoader<Set<K>, Map<? extends K, ? extends V>> bulk =
        (missing, tracking) -> Futures.supply(() -> function.apply(missing), tracking);
    return engine.asyncLoads.getAll(keys, bulk, null);
  }

  @Override
  public CompletableFuture<Map<K, V>> getAll(
      Iterable<? extends K> keys,
      BiFunction<
              ? super Set<? extends K>,
              ? super Executor,
              ? extends CompletableFuture<? extends Map<? extends K, ? extends V>>>
          function) {
    requireNonNull(function, "function");
    AsyncLoader<Set<K>, Map<? extends K, ? extends V>> bulk =
        (missing, tracking) -> function.apply(missing, executor);
    return engine.asyncLoads.getAll(keys, bulk, null);
  }

  @Override
  public void put(K key, CompletableFuture<? extends V> future) {
    requireNonNull(key, "key");
    V ready = future.isDone() && !future.isCompletedExceptionally() ? future.join() : null;
    if (ready == null) {
      engine.asyncLoads.put(key, future);
    } else {
      engine.writes.put(key, ready);
    }
  }

  @Override
  public Cache<K, V> synchronous() {
    return new LocalCache<>(engine);
  }

  final CompletableFuture<V> getOrLoad(K key, AsyncLoader<K, V> loader) {
    V value = engine.reads.get(requireNonNull(key, "key"), true);
    return value != null
        ? CompletableFuture.completedFuture(value)
        : engine.asyncLoads.load(key, loader);
  }
}
