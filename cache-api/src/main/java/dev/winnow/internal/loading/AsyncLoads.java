package dev.winnow.internal.loading;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.events.Log;
import dev.winnow.internal.events.StackRoom;
import dev.winnow.internal.map.Claims;
import dev.winnow.internal.map.Parts;
import dev.winnow.internal.state.Damage;
import dev.winnow.internal.state.Flight;
import dev.winnow.internal.state.WaitGraph;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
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
  private final Parts<K, V> parts;
  private final Damage damage;
  private final Claims<K, V> claims;
  private final Lookups<K, V> lookups;
  private final LoadSteps<K, V> steps;
  private final Executor executor;
  private final PendingLoads pending = new PendingLoads();

  public AsyncLoads(
      Parts<K, V> parts,
      Claims<K, V> claims,
      Lookups<K, V> lookups,
      LoadSteps<K, V> steps,
      Executor executor) {
    this.parts = parts;
    this.damage = parts.damage();
    this.claims = claims;
    this.lookups = lookups;
    this.steps = steps;
    this.executor = executor;
  }

  /** Returns the future of the key's value or of its load, or null if it has neither. */
  public @Nullable CompletableFuture<V> getIfPresent(K key) {
    // The load is looked for first: the other way round, one that lands in between is missed.
    Flight load = claims.loadOf(parts.entries().find(key));
    V value = lookups.get(key, true);
    if (value != null) {
      return CompletableFuture.completedFuture(value);
    }
    return load == null ? null : follow(load, () -> readAgain(key));
  }

  /** Returns the future value of a key that a read has just missed. */
  public CompletableFuture<V> load(K key, AsyncLoader<? super K, ? extends V> loader) {
    int hash = parts.entries().hash(key);
    while (true) {
      Load<K, V> own = new AsyncLoad<>(key, hash, Thread.currentThread(), pending);
      Flight flight;
      try {
        flight = steps.begin(own);
        if (flight == own) {
          return start(own, loader);
        }
      } catch (Throwable failure) {
        // With no call, since the failure may be that the stack has run out.
        own.abandoned = true;
        damage.found = true;
        throw failure;
      }
      if (flight != null) {
        return follow(flight, () -> readOrLoad(key, loader));
      }
      V value = lookups.getAgain(key, hash);
      if (value != null) {
        return CompletableFuture.completedFuture(value);
      }
    }
  }

  private CompletableFuture<V> start(Load<K, V> load, AsyncLoader<? super K, ? extends V> loader) {
    long start = parts.stopwatch();
    CompletableFuture<? extends V> future =
        Futures.<K, V>start(loader, load.typedKey(), task -> execute(task, List.of(load)));
    if (!future.isDone()) {
      load.disown();
      // Before the load can end, so that its failure does not look unheeded.
      CompletableFuture<V> result = LoadFuture.of(load, () -> readOrLoad(load.typedKey(), loader));
      endWith(load, future, start);
      return result;
    }
    Throwable failure = Futures.failureOf(future);
    if (failure == null) {
      steps.succeed(load, start, future.join());
    } else if (failAtOnce(load, start, failure)) {
      return LoadFuture.failed(failure);
    }
    return LoadFuture.outcomeOf(load);
  }

  /** Ends a load that failed on the caller's thread. True if the failure is that caller's alone. */
  private boolean failAtOnce(Load<K, V> load, long start, Throwable failure) {
    if (failure instanceof StackOverflowError) {
      // Leaves the failure to a caller that has the stack to deal with it.
      StackRoom.require(StackRoom.TO_LOAD_CLASSES);
    }
    boolean interrupted = Failures.isInterrupt(failure);
    if (interrupted) {
      steps.interrupt(List.of(load), start);
    } else {
      steps.fail(List.of(load), start, failure);
    }
    return interrupted;
  }

  /** As {@link Loads#getAll}, without waiting. */
  public CompletableFuture<Map<K, V>> getAll(
      Iterable<? extends K> keys,
      AsyncLoader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      @Nullable AsyncLoader<? super K, ? extends V> single) {
    Map<K, @Nullable V> found = lookups.getEach(keys);
    Set<K> requested = new HashSet<>(found.keySet());
    return LoadFuture.ofAll(loadAll(Lookups.missing(found), requested, bulk, single), found);
  }

  private Map<K, CompletableFuture<V>> loadAll(
      Set<K> missing,
      Set<K> requested,
      AsyncLoader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      @Nullable AsyncLoader<? super K, ? extends V> single) {
    if (!missing.isEmpty()) {
      // Futures swallow an overflow in their callbacks, and would then never complete.
      StackRoom.require(StackRoom.TO_LOAD_CLASSES);
    }
    Function<K, CompletableFuture<V>> retry =
        key -> {
          if (single != null) {
            return readOrLoad(key, single);
          }
          V value = lookups.getAgain(key);
          return value != null
              ? CompletableFuture.completedFuture(value)
              : requireNonNull(loadAll(Set.of(key), requested, bulk, null).get(key));
        };
    Map<K, Flight> flights = new LinkedHashMap<>();
    Map<K, CompletableFuture<V>> futures = new LinkedHashMap<>();
    Load<K, V>[] candidates =
        steps.newLoads(missing, (key, hash) -> new AsyncLoad<>(key, hash, null, pending));
    try {
      List<Load<K, V>> own = steps.beginAll(candidates, flights);
      for (Load<K, V> load : own) {
        futures.put(load.typedKey(), LoadFuture.of(load, () -> retry.apply(load.typedKey())));
      }
      if (!own.isEmpty()) {
        startBulk(own, futures.values(), requested, bulk, single != null);
      }
    } catch (Throwable failure) {
      for (Flight candidate : candidates) {
        candidate.abandoned = true;
      }
      damage.found = true;
      throw failure;
    }
    for (K key : missing) {
      Flight other = flights.get(key);
      if (!futures.containsKey(key)) {
        futures.put(key, other == null ? retry.apply(key) : follow(other, () -> retry.apply(key)));
      }
    }
    return futures;
  }

  private void startBulk(
      List<Load<K, V>> own,
      Collection<CompletableFuture<V>> callersFutures,
      Set<K> requested,
      AsyncLoader<Set<K>, ? extends Map<? extends K, ? extends V>> bulk,
      boolean hasFallback) {
    long start = parts.stopwatch();
    own.forEach(Flight::own);
    CompletableFuture<? extends Map<? extends K, ? extends V>> future =
        Futures.<Set<K>, Map<? extends K, ? extends V>>start(
            bulk, LoadSteps.keysOf(own), task -> execute(task, own));
    own.forEach(Flight::disown);
    Throwable early = future.isDone() ? Futures.failureOf(future) : null;
    if (early != null && !(early instanceof NoBulkLoader) && Failures.isInterrupt(early)) {
      callersFutures.forEach(each -> each.completeExceptionally(new CompletionException(early)));
      steps.interrupt(own, start);
      return;
    }
    this.<Map<? extends K, ? extends V>>whenDone(
        future,
        own,
        (loaded, failure) -> {
          if (hasFallback && failure instanceof NoBulkLoader) {
            // Each key is claimed again as its load starts, since one may need another's value.
            steps.withdraw(own);
          } else if (loaded != null) {
            // An eviction listener that asks for one of these keys then fails, and does not hang.
            own.forEach(Flight::own);
            steps.succeedAll(own, requested, start, loaded);
          } else {
            fail(
                own,
                start,
                failure != null
                    ? failure
                    : new NullPointerException("The bulk loader returned null"));
          }
        });
  }

  /** Returns a load for a future that the user has put. It is not attached to its key yet. */
  AsyncLoad<K, V> newLoad(K key) {
    return new AsyncLoad<>(key, parts.entries().hash(key), null, pending);
  }

  PendingLoads pending() {
    return pending;
  }

  /** Makes a load that has begun end with the future. */
  void endWith(Load<K, V> load, CompletableFuture<? extends V> future, long start) {
    List<Load<K, V>> loads = List.of(load);
    this.<V>whenDone(
        future,
        loads,
        (value, failure) -> {
          if (failure == null) {
            steps.succeed(load, start, value);
          } else {
            fail(loads, start, failure);
          }
        });
  }

  CompletableFuture<V> readAgain(K key) {
    return CompletableFuture.completedFuture(lookups.getAgain(key));
  }

  private void fail(List<Load<K, V>> loads, long start, Throwable failure) {
    boolean unheeded = loads.stream().noneMatch(Flight::isAwaited);
    steps.fail(loads, start, failure);
    boolean failed = loads.stream().anyMatch(load -> load.ending() == Flight.Ending.FAILED);
    if (unheeded && failed && !(failure instanceof CancellationException)) {
      Log.warn("An asynchronous load failed, and no caller was waiting for it", failure);
    }
  }

  /** Runs what ends the loads when the future is done, and gives them up if that throws. */
  private <R> void whenDone(
      CompletableFuture<? extends R> future,
      List<Load<K, V>> loads,
      BiConsumer<@Nullable R, @Nullable Throwable> ending) {
    Flight[] walkable = loads.toArray(Flight[]::new);
    Futures.<R>whenDone(
        future,
        (value, failure) -> {
          try {
            ending.accept(value, failure);
          } catch (Throwable lost) {
            for (Flight flight : walkable) {
              flight.abandoned = true;
            }
            damage.found = true;
            // Now if it can, since callers hold futures and do not poll.
            parts.maintenance().repairIfDamaged();
            throw lost;
          }
        });
  }

  private CompletableFuture<V> readOrLoad(K key, AsyncLoader<? super K, ? extends V> loader) {
    V value = lookups.getAgain(key);
    return value == null ? load(key, loader) : CompletableFuture.completedFuture(value);
  }

  private CompletableFuture<V> follow(Flight flight, Supplier<CompletableFuture<V>> retry) {
    WaitGraph.checkNotOwn(flight);
    return LoadFuture.of(flight, retry);
  }

  /** Runs a loader's task, and notes which thread runs it on behalf of the loads. */
  private void execute(Runnable task, List<Load<K, V>> loads) {
    executor.execute(
        () -> {
          loads.forEach(Flight::own);
          try {
            task.run();
          } finally {
            loads.forEach(Flight::disown);
          }
        });
  }
}
