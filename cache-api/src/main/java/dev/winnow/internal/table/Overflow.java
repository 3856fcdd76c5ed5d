package dev.winnow.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The entries that collide with too many others for the buckets. The JDK's map keeps comparable
 * keys with one hash code in a tree, so they cost O(log n).
 */
final class Overflow<K> {
  /** By identity, so that an entry can be taken out whatever has become of its key. */
  private final Map<Entry<K>, Object> places = new HashMap<>();

  /** By place, which a successor inherits, so that a walk meets exactly one of the two. */
  private final Map<Object, Entry<K>> entries = new ConcurrentHashMap<>();

  private volatile Map<K, Entry<K>> index = new ConcurrentHashMap<>();

  @Nullable Entry<K> find(Object key) {
    Entry<K> entry = index.get(key);
    return entry == null || entry.value() == null ? null : entry;
  }

  void add(K key, Entry<K> entry) {
    index.put(key, entry);
    entries.put(places.computeIfAbsent(entry, added -> new Object()), entry);
  }

  void substitute(K key, Entry<K> entry, Entry<K> successor) {
    places.put(successor, requireNonNull(places.get(entry)));
    add(key, successor);
    places.remove(entry);
  }

  void remove(Entry<K> entry) {
    Object place = places.get(entry);
    if (place != null) {
      entries.remove(place);
      places.remove(entry);
    }
    update(index, entry, false);
    // Mutated keys cannot be found again, and pile up in the index until it is rebuilt.
    if (index.size() > 2 * entries.size()) {
      rebuild();
    }
  }

  /** Derives the rest anew from the entries that a walk meets. */
  void rebuild() {
    Map<K, Entry<K>> rebuilt = new ConcurrentHashMap<>();
    places.clear();
    entries.forEach(
        (place, entry) -> {
          places.put(entry, place);
          update(rebuilt, entry, true);
        });
    index = rebuilt;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  Collection<Entry<K>> entries() {
    return entries.values();
  }

  private static <K> void update(Map<K, Entry<K>> index, Entry<K> entry, boolean present) {
    K key = entry.key();
    try {
      if (key != null && present) {
        index.putIfAbsent(key, entry);
      } else if (key != null) {
        index.remove(key, entry);
      }
    } catch (RuntimeException ignored) {
      // A key so mutated that it cannot be hashed or compared must not fail another key's write.
    }
  }
}
