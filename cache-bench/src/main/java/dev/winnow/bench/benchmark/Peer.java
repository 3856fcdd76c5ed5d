package dev.winnow.bench.benchmark;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cache2k.Cache2kBuilder;

/** What Winnow is timed against. Each has its own defaults, and like Winnow is not presized. */
public enum Peer {
  CAFFEINE,
  /** Caffeine with its upkeep on the calling thread, which may suit a machine with few cores. */
  CAFFEINE_INLINE,
  CACHE2K,
  GUAVA,
  LINKED_HASH_MAP,
  CONCURRENT_HASH_MAP;

  /** Returns the peer with this label, if there is one. */
  public static Optional<Peer> named(String label) {
    return Arrays.stream(values()).filter(peer -> peer.label().equals(label)).findFirst();
  }

  /** Returns the name that {@code --peers} takes. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether this is Caffeine, the one peer that also runs with expiry and statistics. */
  public boolean isCaffeine() {
    return this == CAFFEINE || this == CAFFEINE_INLINE;
  }

  /** Returns whether this competes to be the peer that ratios refer to. */
  public boolean isRival() {
    return isCaffeine() || this == CACHE2K;
  }

  Subject build(int capacity, boolean timed) {
    if (timed && !isCaffeine()) {
      throw new IllegalArgumentException(label() + " is not measured with expiry; use caffeine");
    }
    return switch (this) {
      case CAFFEINE -> caffeine(Caffeine.newBuilder(), capacity, timed);
      case CAFFEINE_INLINE ->
          caffeine(Caffeine.newBuilder().executor(Runnable::run), capacity, timed);
      case CACHE2K -> cache2k(capacity);
      case GUAVA -> guava(capacity);
      case LINKED_HASH_MAP -> map(Collections.synchronizedMap(new LruMap(capacity)));
      case CONCURRENT_HASH_MAP -> map(new ConcurrentHashMap<>());
    };
  }

  private static Subject caffeine(Caffeine<Object, Object> builder, int capacity, boolean timed) {
    if (timed) {
      builder.expireAfterWrite(Subject.LIFETIME).recordStats();
    }
    var cache = builder.maximumSize(capacity).<Long, Object>build();
    return new Subject(cache::getIfPresent, cache::put, cache.asMap(), cache::cleanUp, () -> {});
  }

  private static Subject cache2k(int capacity) {
    var cache =
        Cache2kBuilder.of(Long.class, Object.class)
            .entryCapacity(capacity)
            .disableStatistics(true)
            .build();
    return new Subject(cache::peek, cache::put, cache.asMap(), () -> {}, cache::close);
  }

  private static Subject guava(int capacity) {
    var cache = CacheBuilder.newBuilder().maximumSize(capacity).<Long, Object>build();
    return new Subject(cache::getIfPresent, cache::put, cache.asMap(), cache::cleanUp, () -> {});
  }

  private static Subject map(Map<Long, Object> map) {
    return new Subject(map::get, map::put, map, () -> {}, () -> {});
  }

  private static final class LruMap extends LinkedHashMap<Long, Object> {
    private final int capacity;

    LruMap(int capacity) {
      super(16, 0.75f, /* accessOrder= */ true);
      this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<Long, Object> eldest) {
      return size() > capacity;
    }
  }
}
