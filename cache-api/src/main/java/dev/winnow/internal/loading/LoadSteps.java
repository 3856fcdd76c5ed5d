package dev.winnow.internal.loading;

import dev.winnow.internal.events.Log;
import dev.winnow.internal.map.Claims;
import dev.winnow.internal.map.Parts;
import dev.winnow.internal.map.Pins;
import dev.winnow.internal.map.Store;
import dev.winnow.internal.map.Write;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Flight;
import dev.winnow.internal.time.TimedEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a {@link Load}. Each ending first changes the map, then releases the waiters, and
 * only then runs listeners. So when a load's future completes, all that it stores is in the cache.
 */
public final class LoadSteps<K, V> {
  private final Parts<K, V> parts;
  private final Claims<K, V> claims;
  private final Store<K, V> store;
  private final Pins<K, V> pins;

  public LoadSteps(Parts<K, V> parts, Claims<K, V> claims, Store<K, V> store, Pins<K, V> pins) {
    this.parts = parts;
    this.claims = claims;
    this.store = store;
    this.pins = pins;
  }

  /** Returns the load itself if it is to run, another flight to wait for, or null to read again. */
  @Nullable Flight begin(Load<K, V> load) {
    return claims.beginLoad(load.typedKey(), load.hash(), load);
  }

  /** Returns a load for each key in an array, which an error handler can walk without a call. */
  @SuppressWarnings("unchecked")
  Load<K, V>[] newLoads(Set<K> keys, BiFunction<K, Integer, Load<K, V>> ofKeyAndHash) {
    return (Load<K, V>[])
        keys.stream()
            .map(key -> ofKeyAndHash.apply(key, parts.entries().hash(key)))
            .toArray(Load<?, ?>[]::new);
  }

  /**
   * Begins the loads whose keys are free, and returns those.
   *
   * @param awaited gets the flight, own or not, of each key that still has no value
   */
  List<Load<K, V>> beginAll(Load<K, V>[] candidates, Map<K, Flight> awaited) {
    List<Load<K, V>> own = new ArrayList<>();
    for (Load<K, V> candidate : candidates) {
      Flight flight = begin(candidate);
      if (flight == candidate) {
        own.add(candidate);
      }
      if (flight != null) {
        awaited.put(candidate.typedKey(), flight);
      }
    }
    return own;
  }

  /**
   * Stores what a loader returned, unless a write came first.
   *
   * @param start the {@linkplain Parts#stopwatch stopwatch} when the loader began
   */
  void succeed(Load<K, V> load, long start, @Nullable V value) {
    long end = parts.stopwatch();
    Write<K, V> write;
    try {
      write = store.prepare(load.typedKey(), value, null, null, Math.max(0, end - start), end);
    } catch (Throwable failure) {
      fail(List.of(load), start, failure);
      return;
    }
    parts.events().loaded(value != null, end - start);
    boolean landed = land(load, write.endingEarly());
    load.end(Flight.Ending.LOADED, value);
    if (!landed) {
      discard(load, write);
    }
    store.report(write);
  }

  /** Stores what a bulk loader returned, including keys that nobody asked it for. */
  void succeedAll(
      List<Load<K, V>> loads, Set<K> requested, long start, Map<? extends K, ? extends V> loaded) {
    long nanos = Math.max(0, parts.stopwatch() - start);
    List<Write<K, V>> writes = new ArrayList<>();
    try {
      for (Load<K, V> load : loads) {
        K key = load.typedKey();
        writes.add(store.prepare(key, loaded.get(key), null, null, nanos / loads.size(), 0));
      }
    } catch (Throwable failure) {
      fail(loads, start, failure);
      return;
    }
    parts.events().loaded(writes.stream().anyMatch(write -> write.value() != null), nanos);
    BitSet overtaken = new BitSet();
    for (int i = 0; i < loads.size(); i++) {
      overtaken.set(i, !land(loads.get(i), writes.get(i)));
    }
    // The extra keys had no placeholders, so an overtaken load is the only sign of an
    // invalidateAll.
    storeExtras(
        loads,
        overtaken.isEmpty() ? requested : loaded.keySet(),
        loaded,
        nanos / loads.size(),
        writes);
    for (int i = 0; i < loads.size(); i++) {
      loads.get(i).end(Flight.Ending.LOADED, writes.get(i).value());
    }
    overtaken.stream().forEach(i -> discard(loads.get(i), writes.get(i)));
    writes.forEach(store::report);
  }

  private void storeExtras(
      List<Load<K, V>> loads,
      Set<? extends K> refused,
      Map<? extends K, ? extends V> loaded,
      long nanosEach,
      List<Write<K, V>> writes) {
    Set<K> own = keysOf(loads);
    try {
      loaded.forEach(
          (key, value) -> {
            if (key != null && value != null && !own.contains(key)) {
              Write<K, V> write = store.prepare(key, value, null, null, nanosEach, 0);
              writes.add(write);
              if (refused.contains(key) || !store.insert(write)) {
                store.discard(loads.get(0).entry(), write);
              }
            }
          });
    } catch (RuntimeException failure) {
      Log.warn("A key that a bulk load added unasked could not be stored", failure);
    }
  }

  private boolean land(Load<K, V> load, Write<K, V> write) {
    write.ending(load).knownAs(load.futureToKeep());
    boolean landed = store.commit(load.entry(), load.pins() ? write.pinning() : write);
    if (load.pins()) {
      if (!landed) {
        store.discard(load.entry(), write);
      }
      load.setPinned(write.pinned());
    }
    return landed;
  }

  /** Comes after the load's end, which may complete a future that was put, and store the value. */
  private void discard(Load<K, V> load, Write<K, V> write) {
    if (!load.pins()) {
      store.discard(load.entry(), write);
    }
  }

  /** Gives the waiters the loader's failure, or an expired value where one is kept for that. */
  void fail(List<Load<K, V>> loads, long start, Throwable failure) {
    parts.events().loaded(false, parts.stopwatch() - start);
    long now = parts.deadlines().nowIfInUse();
    List<@Nullable V> staleValues = new ArrayList<>();
    for (Load<K, V> load : loads) {
      if (load.pins() && load.entry().isQueued()) {
        // A pin needs the weight, which is known once the policy level has taken the entry in.
        parts.maintenance().dropIfDead(load.entry(), now);
      }
      staleValues.add(
          claims.apply(
              load.entry(),
              claim ->
                  Claims.detach(claim, load) && !(failure instanceof Error)
                      ? takeStale(load, claim, now)
                      : null));
    }
    boolean hidden = true;
    for (int i = 0; i < loads.size(); i++) {
      V stale = staleValues.get(i);
      hidden &= stale != null;
      if (stale != null) {
        parts.events().servedStale();
      }
      loads
          .get(i)
          .end(
              stale == null ? Flight.Ending.FAILED : Flight.Ending.LOADED,
              stale == null ? failure : stale);
    }
    if (hidden) {
      Log.warn("A load failed; its callers get the expired value", failure);
    }
  }

  private @Nullable V takeStale(Load<K, V> load, Claim claim, long now) {
    V stale = parts.entries().fromStored(claim.value());
    if (stale == null
        || !(load.entry() instanceof TimedEntry timed)
        || parts.deadlines().endOfGrace(timed) <= now) {
      return null;
    }
    if (load.pins()) {
      load.setPinned(pins.pinLocked(timed, claim, load.typedKey(), stale));
    }
    return stale;
  }

  /** Ends loads without an outcome, so that their waiters start over. */
  void withdraw(List<Load<K, V>> loads) {
    loads.forEach(claims::endLoad);
    loads.forEach(Flight::withdraw);
  }

  /** Ends loads whose thread was interrupted. That is meant for one caller, so the rest retry. */
  void interrupt(List<Load<K, V>> loads, long start) {
    parts.events().loaded(false, parts.stopwatch() - start);
    withdraw(loads);
  }

  static <K, V> Set<K> keysOf(List<Load<K, V>> loads) {
    Set<K> keys = new LinkedHashSet<>();
    loads.forEach(load -> keys.add(load.typedKey()));
    return Collections.unmodifiableSet(keys);
  }
}
