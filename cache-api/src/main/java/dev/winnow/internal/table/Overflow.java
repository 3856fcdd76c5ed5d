package dev.winnow.internal.table;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The entries that did not fit in their chain. The JDK's map keeps comparable keys with one hash
 * code in a tree, so they cost O(log n).
 */
final class Overflow<K> {
  /** By identity, so that an entry can be taken out whatever has become of its key. */
  private final Set<Entry<K>> entries = ConcurrentHashMap.newKeySet();

  private volatile Map<K, Entry<K>> index = new ConcurrentHashMap<>();

  @Nullable Entry<K> find(Object key) {
    Entry<K> entry = index.get(key);
    return entry == null || entry.value() == null ? null : entry;
  }

  void add(K key, Entry<K> entry) {
    index.put(key, entry);
    entries.add(entry);
  }

  void remove(Entry<K> entry) {
    entries.remove(entry);
    update(index, entry, false);
    // Mutated keys cannot be found again, and pile up in the index until it is rebuilt.
    if (index.size() > 2 * entries.size()) {
      Map<K, Entry<K>> rebuilt = new ConcurrentHashMap<>();
      entries.forEach(each -> update(rebuilt, each, true));
      index = rebuilt;
    }
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  Set<Entry<K>> entries() {
    return entries;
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
