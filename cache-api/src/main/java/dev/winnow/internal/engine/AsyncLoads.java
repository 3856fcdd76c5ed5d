package dev.winnow.internal.engine;

import dev.winnow.internal.table.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loads that end when a future does. The cache keeps values, not futures, and each caller gets a
 * future of its own, so cancelling one affects nobody else.
 */
public final class AsyncLoads<K, V> {
  private final Core<K, V> core;
  private final Reads<K, V> reads;
  private final Landings<K, V> landings;
  private final Batches<K, V> batches;
  private final Executor executor;

  AsyncLoads(
      Core<K, V> core,
      Reads<K, V> reads,
      Landings<K, V> landings,
      Batches<K, V> batches,
      Executor executor) {
    this.core = core;
    this.reads = reads;
    this.landings = landings;
    this.batches = batches;
    this.executor = executor;
  }

  /** Returns the future of the key's value or of its load, or null if it has neither. */
  public @Nullable CompletableFuture<V> getIfPresent(K key) {
    // The load is looked for first: the other way round, one that lands in between is missed.
    Claim<K, V> claim = Claim.on(core.table.find(key, key.hashCode()));
    Flight<K, V> load = claim == null ? null : claim.load;
    V value = reads.get(key, true);
    if (value != null) {
      return CompletableFuture.completedFuture(value);
    }
    return load == null ? null : follow(load, () -> valueOf(reads.get(key, load.hash)));
  }

  /** Returns the future value of a key that a read has just missed. */
  public CompletableFuture<V> load(K key, AsyncLoader<? super K, ? extends V> loader) {
    Flight<K, V> flight = join(key, loader);
    return flight == null ? readOrLoad(key, loader) : follow(flight, () -> readOrLoad(key, loader));
  }

  /** Waits for the value of a key that a read has just missed. */
  public @Nullable V loadAndWait(K key, AsyncLoader<? super K, ? extends V> loader) {
    while (true) {
      Flight<K, V> flight = join(key, loader);
      if (flight != null) {
        flight.await();
        if (flight.hasOutcome) {
          return flight.outcome();
        }
      }
      V value = reads.get(key, key.hashCode());
      if (value != null) {
        return value;
      }
    }
  }

  /** Replaces whatever the key has by a load that ends when the future does. */
  public void put(K key, CompletableFuture<? extends V> future) {
    Flight<K, V> flight = new Flight<>(key, key.hashCode(), null);
    long start = core.stopwatch();
    Runnable follow = () -> endWith(future, flight, start);
    while (flight.entry == null) {
      Writes.awaitCompute(core.table.find(key, flight.hash));
      long now = core.now();
      core.run(() -> takeOver(flight, now, follow));
    }
  }

  /** As {@link Loads#getAll}, without waiting. */
  public CompletableFuture<Map<K, V>> getAll(
      Iterable<? extends K> keys,
      AsyncLoader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      @Nullable AsyncLoader<? super K, ? extends V> single) {
    Map<K, @Nullable V> found = batches.read(keys);
    List<Flight<K, V>> flights = new ArrayList<>();
    CompletableFuture<Map<K, V>> all =
        loadAll(Batches.missing(found), found.keySet(), flights, bulk, single)
            .thenApply(
                loaded -> {
                  found.putAll(loaded);
                  return Batches.present(found);
                });
    return LoadFuture.of(all, flights);
  }

  private CompletableFuture<Map<K, @Nullable V>> loadAll(
      Set<K> missing,
      Set<K> requested,
      List<Flight<K, V>> flights,
      AsyncLoader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      @Nullable AsyncLoader<? super K, ? extends V> single) {
    Flight<K, V>[] candidates = batches.newFlights(missing, null);
    try {
      List<Flight<K, V>> own = batches.claim(candidates, flights);
      if (!own.isEmpty()) {
        startBulk(own, requested, bulk, single);
      }
    } catch (Throwable failure) {
      for (Flight<K, V> flight : candidates) {
        if (flight.entry != null && !flight.ended) {
          flight.abandoned = true;
          core.lock.damaged = true;
        }
      }
      throw failure;
    }
    Function<K, CompletableFuture<V>> retry =
        key -> {
          if (single != null) {
            return readOrLoad(key, single);
          }
          V value = reads.get(key, key.hashCode());
          return value != null
              ? valueOf(value)
              : loadAll(Set.of(key), requested, new ArrayList<>(), bulk, single)
                  .thenApply(one -> one.get(key));
        };
    Map<K, CompletableFuture<V>> futures = new HashMap<>();
    flights.forEach(
        flight -> futures.put(flight.key, follow(flight, () -> retry.apply(flight.key))));
    missing.forEach(key -> futures.computeIfAbsent(key, retry));
    return Futures.all(futures);
  }

  private void startBulk(
      List<Flight<K, V>> own,
      Set<K> requested,
      AsyncLoader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      @Nullable AsyncLoader<? super K, ? extends V> single) {
    long start = core.stopwatch();
    whenDone(
        call(bulk, Batches.keysOf(own), own),
        own,
        (loaded, failure) -> {
          if (single != null && failure instanceof NoBulkLoader) {
            // Each key is claimed again as its load starts, since one may need another's value.
            landings.withdraw(own);
          } else if (loaded != null) {
            batches.land(own, requested, start, loaded);
          } else {
            Throwable none = new NullPointerException("The bulk loader returned null");
            end(own, start, null, failure == null ? none : failure);
          }
        });
  }

  /** Returns the flight to wait for, started here if need be, or null if the key has a value. */
  private @Nullable Flight<K, V> join(K key, AsyncLoader<? super K, ? extends V> loader) {
    Flight<K, V> own = new Flight<>(key, key.hashCode(), null);
    boolean started = false;
    try {
      Flight<K, V> flight = landings.begin(own);
      if (flight == own) {
        start(own, loader);
      }
      started = true;
      return flight;
    } finally {
      if (!started && own.entry != null) {
        own.abandoned = true;
        core.lock.damaged = true;
      }
    }
  }

  private CompletableFuture<V> readOrLoad(K key, AsyncLoader<? super K, ? extends V> loader) {
    V value = reads.get(key, key.hashCode());
    return value == null ? load(key, loader) : valueOf(value);
  }

  private void start(Flight<K, V> flight, AsyncLoader<? super K, ? extends V> loader) {
    long start = core.stopwatch();
    endWith(call(loader, flight.key, List.of(flight)), flight, start);
  }

  private void endWith(CompletableFuture<? extends V> future, Flight<K, V> flight, long start) {
    List<Flight<K, V>> flights = List.of(flight);
    this.<V>whenDone(future, flights, (value, failure) -> end(flights, start, value, failure));
  }

  /** Runs what ends the flights when the future is done, and gives them up if that throws. */
  private <R> void whenDone(
      CompletableFuture<? extends R> future,
      List<Flight<K, V>> flights,
      BiConsumer<@Nullable R, @Nullable Throwable> ending) {
    Flight<?, ?>[] walkable = flights.toArray(Flight<?, ?>[]::new);
    Futures.<R>whenDone(
        future,
        (value, failure) -> {
          try {
            ending.accept(value, failure);
          } catch (Throwable lost) {
            for (Flight<?, ?> flight : walkable) {
              flight.abandoned = true;
            }
            core.lock.damaged = true;
            core.run(
                () -> {}); // Repairs now if it can, since callers hold futures and do not poll.
            throw lost;
          }
        });
  }

  private void end(
      List<Flight<K, V>> flights, long start, @Nullable V value, @Nullable Throwable failure) {
    if (failure == null) {
      landings.succeed(flights, start, key -> value);
    } else {
      landings.fail(flights, start, failure);
    }
  }

  /** Calls a loader, and notes which thread runs it on behalf of the flights. */
  private <T, R> CompletableFuture<? extends R> call(
      AsyncLoader<? super T, R> loader, T keys, List<Flight<K, V>> flights) {
    Executor tracking = task -> executor.execute(() -> runAsOwner(flights, task));
    flights.forEach(Flight::own);
    CompletableFuture<? extends R> future = Futures.of(() -> loader.start(keys, tracking));
    flights.forEach(Flight::disown);
    return future;
  }

  private void runAsOwner(List<Flight<K, V>> flights, Runnable task) {
    flights.forEach(Flight::own);
    try {
      task.run();
    } finally {
      flights.forEach(Flight::disown);
    }
  }

  private void takeOver(Flight<K, V> flight, long now, Runnable follow) {
    core.books.expire(now);
    Entry<K> entry = core.store.claim(flight.key, flight.hash);
    Claim<K, V> claim = core.store.claim(entry);
    if (claim.compute == null) {
      core.store.empty(entry, claim, Cause.REPLACED);
      flight.entry = entry;
      claim.load = flight;
      core.store.settle(entry, claim);
      // Before the listener, which may wait for this very load.
      core.outbox.addUrgent(follow);
    }
  }

  /** Returns a future of the flight's outcome, or if it ends without one, of the retry's. */
  private CompletableFuture<V> follow(Flight<K, V> flight, Supplier<CompletableFuture<V>> retry) {
    WaitGraph.checkNotOwn(flight);
    CompletableFuture<V> outcome =
        flight
            .whenEnded()
            .thenCompose(
                ended -> {
                  if (!ended.hasOutcome) {
                    return retry.get();
                  }
                  return ended.failure == null
                      ? valueOf(ended.value)
                      : CompletableFuture.failedFuture(ended.failure);
                });
    return LoadFuture.of(outcome, List.of(flight));
  }

  private static <V> CompletableFuture<V> valueOf(@Nullable V value) {
    return CompletableFuture.completedFuture(value);
  }
}
