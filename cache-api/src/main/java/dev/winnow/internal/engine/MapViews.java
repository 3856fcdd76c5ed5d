package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;

/** The live key, value and entry views of a {@link MapView}. */
final class MapViews {
  /** Not {@code SIZED}: a stream would fail if the size changed under it. */
  private static final int CONCURRENT = Spliterator.CONCURRENT | Spliterator.NONNULL;

  private MapViews() {}

  private abstract static class SetView<K, V, T> extends AbstractSet<T> {
    final MapView<K, V> map;

    SetView(MapView<K, V> map) {
      this.map = map;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public void clear() {
      map.clear();
    }

    @Override
    public Spliterator<T> spliterator() {
      return Spliterators.spliteratorUnknownSize(iterator(), CONCURRENT | Spliterator.DISTINCT);
    }
  }

  static final class Keys<K, V> extends SetView<K, V, K> {
    Keys(MapView<K, V> map) {
      super(map);
    }

    @Override
    public Iterator<K> iterator() {
      return map.iterator((key, value) -> key);
    }

    @Override
    public boolean contains(Object key) {
      return map.containsKey(key);
    }

    @Override
    public boolean remove(Object key) {
      return map.remove(key) != null;
    }
  }

  static final class Entries<K, V> extends SetView<K, V, Map.Entry<K, V>> {
    Entries(MapView<K, V> map) {
      super(map);
    }

    @Override
    public Iterator<Map.Entry<K, V>> iterator() {
      return map.iterator((key, value) -> new WriteThroughEntry<>(map, key, value));
    }

    @Override
    public boolean contains(Object other) {
      return other instanceof Map.Entry<?, ?> entry
          && entry.getKey() != null
          && entry.getValue() != null
          && entry.getValue().equals(map.peek(entry.getKey()));
    }

    @Override
    public boolean remove(Object other) {
      return other instanceof Map.Entry<?, ?> entry
          && entry.getKey() != null
          && map.remove(entry.getKey(), entry.getValue());
    }

    /** Spares a key whose value changed after the filter saw it. */
    @Override
    public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
      requireNonNull(filter, "filter");
      boolean removed = false;
      for (Map.Entry<K, V> entry : this) {
        removed |= filter.test(entry) && remove(entry);
      }
      return removed;
    }

    @Override
    public boolean removeAll(Collection<?> others) {
      return removeIf(others::contains);
    }

    @Override
    public boolean retainAll(Collection<?> others) {
      return removeIf(Predicate.not(others::contains));
    }
  }

  static final class Values<K, V> extends AbstractCollection<V> {
    private final MapView<K, V> map;

    Values(MapView<K, V> map) {
      this.map = map;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public void clear() {
      map.clear();
    }

    @Override
    public Iterator<V> iterator() {
      return map.iterator((key, value) -> value);
    }

    @Override
    public Spliterator<V> spliterator() {
      return Spliterators.spliteratorUnknownSize(iterator(), CONCURRENT);
    }

    @Override
    public boolean remove(Object value) {
      return map.entrySet().stream()
          .anyMatch(entry -> entry.getValue().equals(value) && map.remove(entry.getKey(), value));
    }

    @Override
    public boolean removeIf(Predicate<? super V> filter) {
      requireNonNull(filter, "filter");
      return map.entrySet().removeIf(entry -> filter.test(entry.getValue()));
    }

    @Override
    public boolean removeAll(Collection<?> others) {
      return removeIf(others::contains);
    }

    @Override
    public boolean retainAll(Collection<?> others) {
      return removeIf(Predicate.not(others::contains));
    }
  }

  private static final class WriteThroughEntry<K, V> extends AbstractMap.SimpleEntry<K, V> {
    private final MapView<K, V> map;

    WriteThroughEntry(MapView<K, V> map, K key, V value) {
      super(key, value);
      this.map = map;
    }

    @Override
    public V setValue(V value) {
      map.put(getKey(), value);
      return super.setValue(value);
    }
  }
}
