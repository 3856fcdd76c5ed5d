package dev.winnow.spring;

import static java.util.Objects.requireNonNull;

import dev.winnow.Winnow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;

/**
 * Gives Spring's cache annotations a Winnow cache for each name.
 *
 * <p>Each cache supports {@code sync = true}, stores null results, and serves methods that return
 * futures. Its native cache is a {@link dev.winnow.Cache}, in which Spring's {@code NullValue}
 * stands for null.
 */
@SuppressWarnings("exports") // Requiring Spring transitively would force it on every user.
public final class WinnowCacheManager implements CacheManager {
  private final Function<String, @Nullable Winnow<Object, Object>> builders;
  private final Map<String, SpringCache> caches = new ConcurrentHashMap<>();
  private final List<Consumer<SpringCache>> observers = new ArrayList<>();

  /**
   * Creates a manager that builds each cache when it is first asked for.
   *
   * @param builders gives the builder for a cache's name, or null if there is no such cache
   */
  public WinnowCacheManager(Function<String, @Nullable Winnow<Object, Object>> builders) {
    this.builders = requireNonNull(builders, "builders");
  }

  @Override
  public @Nullable Cache getCache(String name) {
    SpringCache cache = caches.get(name);
    return cache != null ? cache : create(name);
  }

  @Override
  public Collection<String> getCacheNames() {
    return Collections.unmodifiableSet(caches.keySet());
  }

  /** Shows the observer each cache once: those that exist now, and others as they are built. */
  synchronized void observe(Consumer<SpringCache> observer) {
    observers.add(observer);
    caches.values().forEach(observer);
  }

  private synchronized @Nullable SpringCache create(String name) {
    if (!caches.containsKey(name)) {
      Winnow<Object, Object> builder = builders.apply(name);
      if (builder != null) {
        SpringCache cache = new SpringCache(name, builder.buildAsync());
        caches.put(name, cache);
        observers.forEach(observer -> observer.accept(cache));
      }
    }
    return caches.get(name);
  }
}
