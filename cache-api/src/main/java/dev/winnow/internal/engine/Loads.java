package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Loads on the caller's thread. Only callers of the same key wait, and they share the outcome. */
public final class Loads<K, V> {
  private final Core<K, V> core;
  private final Reads<K, V> reads;
  private final Pins<K, V> pins;
  private final Landings<K, V> landings;
  private final Batches<K, V> batches;

  Loads(
      Core<K, V> core,
      Reads<K, V> reads,
      Pins<K, V> pins,
      Landings<K, V> landings,
      Batches<K, V> batches) {
    this.core = core;
    this.reads = reads;
    this.pins = pins;
    this.landings = landings;
    this.batches = batches;
  }

  /** Returns the value of a key that a read has just missed. */
  public @Nullable V load(K key, Loader<? super K, ? extends V> loader) {
    int hash = key.hashCode();
    while (true) {
      Flight<K, V> flight = runOrAwait(new Flight<>(key, hash, Thread.currentThread()), loader);
      if (flight != null) {
        return flight.outcome();
      }
      V value = reads.get(key, hash);
      if (value != null) {
        return value;
      }
    }
  }

  /** Gets or loads the key's value, and pins it in the same step. */
  public @Nullable PinnedValue<K, V> pin(K key, Loader<? super K, ? extends V> loader) {
    int hash = key.hashCode();
    PinnedValue<K, V> pinned = pins.pinIfPresent(key);
    while (pinned == null) {
      Flight<K, V> own = new Flight<>(key, hash, Thread.currentThread());
      own.pinning = true;
      Flight<K, V> flight = runOrAwait(own, loader);
      if (flight != null && (flight.outcome() == null || flight == own)) {
        return own.pinned;
      }
      // Another caller loaded it. If it has already left again, this one loads its own.
      pinned = pins.pin(key, hash, reads.get(key, hash));
    }
    return pinned;
  }

  /**
   * Returns the values of the keys, in their order. The bulk loader is called once, for the keys
   * that are missing and that nobody else is loading.
   *
   * @param single used instead if the bulk loader throws {@link NoBulkLoader}
   */
  public Map<K, V> getAll(
      Iterable<? extends K> keys,
      Loader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      @Nullable Loader<? super K, ? extends V> single) {
    Map<K, @Nullable V> found = batches.read(keys);
    Set<K> missing = Batches.missing(found);
    while (!missing.isEmpty()) {
      List<Flight<K, V>> flights = new ArrayList<>();
      if (!runBulk(missing, found, flights, bulk, single != null)) {
        for (K key : Batches.missing(found)) {
          found.put(key, load(key, requireNonNull(single)));
        }
        break;
      }
      // Only now does it wait for others, so two overlapping calls cannot wait for each other.
      for (Flight<K, V> flight : flights) {
        flight.await();
        if (flight.hasOutcome) {
          found.put(flight.key, flight.outcome());
          missing.remove(flight.key);
        }
      }
      missing.removeIf(key -> batches.readAgain(key, found));
    }
    return Batches.present(found);
  }

  /** Returns the ended flight that has the key's outcome, or null if the caller must look again. */
  private @Nullable Flight<K, V> runOrAwait(
      Flight<K, V> own, Loader<? super K, ? extends V> loader) {
    Flight<K, V> flight;
    try {
      flight = landings.begin(own);
      if (flight == own) {
        List<Flight<K, V>> flights = List.of(own);
        long start = core.stopwatch();
        V value;
        try {
          value = loader.load(own.key);
        } catch (Throwable failure) {
          fail(flights, start, failure);
          return own;
        }
        landings.succeed(flights, start, key -> value);
        return own;
      }
    } finally {
      if (own.entry != null && !own.ended) {
        own.abandoned = true;
        core.lock.damaged = true;
      }
    }
    if (flight != null) {
      flight.await();
    }
    return flight != null && flight.hasOutcome ? flight : null;
  }

  /**
   * Claims and loads the missing keys that are free, and collects the flights of all that are still
   * missing. Returns false if there turns out to be no bulk loader.
   */
  private boolean runBulk(
      Set<K> missing,
      Map<K, @Nullable V> found,
      List<Flight<K, V>> flights,
      Loader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      boolean hasFallback) {
    Flight<K, V>[] candidates = batches.newFlights(missing, Thread.currentThread());
    try {
      List<Flight<K, V>> own = batches.claim(candidates, flights);
      return own.isEmpty() || callBulk(own, found.keySet(), bulk, hasFallback);
    } finally {
      for (Flight<K, V> flight : candidates) {
        if (flight.entry != null && !flight.ended) {
          flight.abandoned = true;
          core.lock.damaged = true;
        }
      }
    }
  }

  private boolean callBulk(
      List<Flight<K, V>> own,
      Set<K> requested,
      Loader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      boolean hasFallback) {
    long start = core.stopwatch();
    Map<? extends K, ? extends V> loaded;
    try {
      loaded = requireNonNull(bulk.load(Batches.keysOf(own)), "The bulk loader returned null");
    } catch (Throwable failure) {
      if (hasFallback && failure instanceof NoBulkLoader) {
        landings.withdraw(own);
        return false;
      }
      fail(own, start, failure);
      return true;
    }
    batches.land(own, requested, start, loaded);
    return true;
  }

  /** An interrupt is meant for one caller, so then the others get no failure and load again. */
  private void fail(List<Flight<K, V>> flights, long start, Throwable failure) {
    Futures.keepInterrupt(failure);
    if (!Thread.currentThread().isInterrupted()) {
      landings.fail(flights, start, failure);
      return;
    }
    core.reporter.loaded(false, core.stopwatch() - start);
    landings.withdraw(flights);
    throw Flight.unchecked(failure);
  }
}
