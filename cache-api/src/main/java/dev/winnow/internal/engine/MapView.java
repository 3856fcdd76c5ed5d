package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.engine.Writes.When;
import dev.winnow.internal.time.Nanos;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The cache as a map. Like {@code ConcurrentHashMap}, it rejects nulls. */
final class MapView<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V> {
  private final Core<K, V> core;
  private final Reads<K, V> reads;
  private final Writes<K, V> writes;
  private final Computes<K, V> computes;

  MapView(Core<K, V> core, Reads<K, V> reads, Writes<K, V> writes) {
    this.core = core;
    this.reads = reads;
    this.writes = writes;
    this.computes = new Computes<>(core, reads);
  }

  @Override
  public int size() {
    return (int) Math.min(core.size, Integer.MAX_VALUE);
  }

  @Override
  public boolean containsKey(Object key) {
    return peek(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return super.containsValue(requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V get(Object key) {
    return reads.get(asKey(key), false);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return store(key, value, When.ALWAYS, null);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return store(key, value, When.ABSENT, null);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return store(key, value, When.PRESENT, null);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return store(key, newValue, When.EQUAL, requireNonNull(oldValue, "oldValue")) != null;
  }

  @Override
  public @Nullable V remove(Object key) {
    return writes.remove(asKey(key));
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return writes.write(asKey(key), null, When.EQUAL, value, Nanos.UNSET) != null;
  }

  @Override
  public void clear() {
    writes.clear();
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V value = reads.get(asKey(key), true);
    return value != null
        ? value
        : computes.compute(key, When.ABSENT, (k, none) -> function.apply(k));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return computes.compute(asKey(key), When.PRESENT, requireNonNull(function, "function"));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return computes.compute(asKey(key), When.ALWAYS, requireNonNull(function, "function"));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return compute(key, (k, old) -> old == null ? value : function.apply(old, value));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    for (K key : keySet()) {
      computeIfPresent(key, (k, old) -> requireNonNull(function.apply(k, old), "new value"));
    }
  }

  @Override
  public Set<K> keySet() {
    return new MapViews.Keys<>(this);
  }

  @Override
  public Collection<V> values() {
    return new MapViews.Values<>(this);
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new MapViews.Entries<>(this);
  }

  @Nullable V peek(Object key) {
    return reads.peek(requireNonNull(key, "key"));
  }

  <T> MapIterator<K, V, T> iterator(BiFunction<K, V, T> element) {
    return new MapIterator<>(core, writes, element);
  }

  private @Nullable V store(K key, V value, When when, @Nullable V wanted) {
    return writes.write(asKey(key), requireNonNull(value, "value"), when, wanted, Nanos.UNSET);
  }

  /** Safe, since a key of another type is only hashed and compared. */
  @SuppressWarnings("unchecked")
  private K asKey(Object key) {
    return (K) requireNonNull(key, "key");
  }
}
