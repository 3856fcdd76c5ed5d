package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps of a request for many keys. Its results are a map in which null means missing. */
public final class Batches<K, V> {
  private final Core<K, V> core;
  private final Reads<K, V> reads;
  private final Writes<K, V> writes;
  private final Landings<K, V> landings;

  Batches(Core<K, V> core, Reads<K, V> reads, Writes<K, V> writes, Landings<K, V> landings) {
    this.core = core;
    this.reads = reads;
    this.writes = writes;
    this.landings = landings;
  }

  /** Returns the values that are present, in the keys' order. */
  public Map<K, V> getAllPresent(Iterable<? extends K> keys) {
    return present(read(keys));
  }

  /** Reads each distinct key once. */
  Map<K, @Nullable V> read(Iterable<? extends K> keys) {
    Map<K, @Nullable V> found = new LinkedHashMap<>();
    for (K key : keys) {
      found.put(requireNonNull(key, "key"), null);
    }
    found.replaceAll((key, none) -> reads.get(key, true));
    return found;
  }

  /** Looks for a missing key once more, and returns whether it is there now. */
  boolean readAgain(K key, Map<K, @Nullable V> found) {
    V value = reads.get(key, key.hashCode());
    found.put(key, value);
    return value != null;
  }

  /** Returns an array, which an error handler can walk without a call. */
  @SuppressWarnings("unchecked")
  Flight<K, V>[] newFlights(Set<K> keys, @Nullable Thread owner) {
    return (Flight<K, V>[])
        keys.stream()
            .map(key -> new Flight<K, V>(key, key.hashCode(), owner))
            .toArray(Flight<?, ?>[]::new);
  }

  /**
   * Begins the flights whose keys are free, and returns those.
   *
   * @param awaited gets the flight, own or not, of each key that still has no value
   */
  List<Flight<K, V>> claim(Flight<K, V>[] candidates, List<Flight<K, V>> awaited) {
    List<Flight<K, V>> own = new ArrayList<>();
    for (Flight<K, V> candidate : candidates) {
      Flight<K, V> flight = landings.begin(candidate);
      if (flight == candidate) {
        own.add(flight);
      }
      if (flight != null) {
        awaited.add(flight);
      }
    }
    return own;
  }

  /** Stores what a bulk loader returned, including keys that nobody asked for. */
  void land(
      List<Flight<K, V>> own, Set<K> requested, long start, Map<? extends K, ? extends V> loaded) {
    long nanosEach = Math.max(0, core.stopwatch() - start) / own.size();
    landings.succeed(own, start, loaded::get);
    // The extra keys had no placeholders, so this is the only sign of an invalidateAll.
    if (own.stream().anyMatch(flight -> flight.overtaken)) {
      return;
    }
    loaded.forEach(
        (key, value) -> {
          if (key != null && value != null && !requested.contains(key)) {
            writes.offer(key, value, nanosEach);
          }
        });
  }

  static <K, V> Set<K> keysOf(List<Flight<K, V>> flights) {
    Set<K> keys = new LinkedHashSet<>();
    flights.forEach(flight -> keys.add(flight.key));
    return Collections.unmodifiableSet(keys);
  }

  static <K, V> Set<K> missing(Map<K, @Nullable V> found) {
    Set<K> keys = new LinkedHashSet<>(found.keySet());
    keys.removeIf(key -> found.get(key) != null);
    return keys;
  }

  static <K, V> Map<K, V> present(Map<K, @Nullable V> found) {
    Map<K, V> present = new LinkedHashMap<>();
    found.forEach(
        (key, value) -> {
          if (value != null) {
            present.put(key, value);
          }
        });
    return Collections.unmodifiableMap(present);
  }
}
