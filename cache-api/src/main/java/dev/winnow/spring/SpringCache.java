package dev.winnow.spring;

import dev.winnow.AsyncCache;
import dev.winnow.Cache;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.support.AbstractValueAdaptingCache;

/** One cache as Spring sees it. Blocking methods and those with futures share its entries. */
final class SpringCache extends AbstractValueAdaptingCache {
  private final String name;
  private final AsyncCache<Object, Object> futures;
  private final Cache<Object, Object> values;

  SpringCache(String name, AsyncCache<Object, Object> futures) {
    super(/* allowNullValues= */ true);
    this.name = name;
    this.futures = futures;
    this.values = futures.synchronous();
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public Cache<Object, Object> getNativeCache() {
    return values;
  }

  @Override
  protected @Nullable Object lookup(Object key) {
    return values.getIfPresent(key);
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T> @Nullable T get(Object key, Callable<T> loader) {
    return (T) fromStoreValue(values.get(key, absent -> toStoreValue(call(key, loader))));
  }

  /** Spring reads null as a miss, and a wrapper around null as a cached null. */
  @Override
  public @Nullable CompletableFuture<?> retrieve(Object key) {
    CompletableFuture<Object> stored = futures.getIfPresent(key);
    return stored == null ? null : stored.thenApply(this::toValueWrapper);
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T> CompletableFuture<T> retrieve(Object key, Supplier<CompletableFuture<T>> loader) {
    return futures
        .get(key, (absent, executor) -> loader.get().thenApply(this::toStoreValue))
        .thenApply(stored -> (T) fromStoreValue(stored));
  }

  @Override
  public void put(Object key, @Nullable Object value) {
    values.put(key, toStoreValue(value));
  }

  @Override
  public @Nullable ValueWrapper putIfAbsent(Object key, @Nullable Object value) {
    return toValueWrapper(values.asMap().putIfAbsent(key, toStoreValue(value)));
  }

  @Override
  public void evict(Object key) {
    values.invalidate(key);
  }

  @Override
  public boolean evictIfPresent(Object key) {
    return values.asMap().remove(key) != null;
  }

  @Override
  public void clear() {
    values.invalidateAll();
  }

  @Override
  public boolean invalidate() {
    boolean hadEntries = values.size() > 0;
    clear();
    return hadEntries;
  }

  /** Spring unwraps this exception, and throws its cause from the annotated method. */
  private static <T> T call(Object key, Callable<T> loader) {
    try {
      return loader.call();
    } catch (Exception e) {
      throw new ValueRetrievalException(key, loader, e);
    }
  }
}
