package dev.winnow.bench.benchmark;

import dev.winnow.Cache;
import dev.winnow.Winnow;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A cache under measurement. A fork sees only one kind, so calls through these functions inline.
 *
 * @param map a view, for setting up and checking only
 * @param settle finishes whatever work the cache has put off
 */
record Subject(
    Function<Long, @Nullable Object> get,
    BiConsumer<Long, Object> put,
    Map<Long, Object> map,
    Runnable settle,
    Runnable closer)
    implements AutoCloseable {

  /** The value of every entry, so that values cost neither time nor memory. */
  static final Object VALUE = new Object();

  /** Long enough that nothing expires during a run. */
  static final Duration LIFETIME = Duration.ofHours(1);

  /**
   * Builds a peer, or a Winnow cache with the named policy.
   *
   * @param timed whether entries expire after a write and statistics are on
   */
  static Subject of(String name, int capacity, boolean timed) {
    return Peer.named(name)
        .map(peer -> peer.build(capacity, timed))
        .orElseGet(() -> winnow(name, capacity, timed));
  }

  private static Subject winnow(String policy, int capacity, boolean timed) {
    Winnow<Object, Object> builder = Winnow.newBuilder().maximumSize(capacity).policy(policy);
    if (timed) {
      builder.expireAfterWrite(LIFETIME).recordStats();
    }
    Cache<Long, Object> cache = builder.build();
    return new Subject(cache::getIfPresent, cache::put, cache.asMap(), cache::cleanUp, () -> {});
  }

  /** Puts this many keys that the cache has never seen. */
  void fill(FreshKeys keys, long count) {
    for (long i = 0; i < count; i++) {
      put.accept(keys.next(), VALUE);
    }
    settle.run();
  }

  /**
   * Puts keys and hits every other one, since some policies keep no history until they see hits.
   */
  void fillWithHits(LongFunction<Long> keys, long count) {
    for (long i = 0; i < count; i++) {
      Long key = keys.apply(i);
      put.accept(key, VALUE);
      if (i % 2 == 0) {
        Object unused = get.apply(key);
      }
    }
    settle.run();
  }

  @Override
  public void close() {
    closer.run();
  }
}
