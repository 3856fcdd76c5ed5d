package dev.winnow;

import static dev.winnow.internal.time.Nanos.UNSET;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.winnow.internal.engine.Charges;
import dev.winnow.internal.engine.Engine;
import dev.winnow.internal.engine.Listener;
import dev.winnow.internal.engine.Log;
import dev.winnow.internal.engine.Reloader;
import dev.winnow.internal.engine.RequestLog;
import dev.winnow.internal.engine.Settings;
import dev.winnow.internal.time.TimeSettings;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyFactory;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a builder has been told, and its translation into the engine's terms. The engine gets no
 * reference to it, so later use of the builder cannot change a cache.
 */
final class Blueprint<K, V> {
  private static final String DEFAULT_POLICY = "duel";

  final GivenSettings given = new GivenSettings();
  long maximum = UNSET;
  int initialCapacity;
  @Nullable PolicyFactory policy;
  @Nullable ToIntBiFunction<? super K, ? super V> weigher;
  @Nullable ToDoubleBiFunction<? super K, ? super V> cost;
  @Nullable ToLongFunction<? super K> keyHasher;
  boolean costFromLoadTime;
  long afterWrite = UNSET;
  long afterAccess = UNSET;
  long staleOnError;
  @Nullable Expiry<? super K, ? super V> expiry;
  @Nullable BiFunction<? super K, ? super V, Duration> refreshAfter;
  double jitter;
  Ticker ticker = Ticker.systemTicker();
  Scheduler scheduler = Scheduler.systemScheduler();
  @Nullable Executor executor;
  @Nullable RemovalListener<? super K, ? super V> listener;
  boolean recordStats;
  @Nullable RequestLog requestLog;
  private boolean built;

  Engine<K, V> newEngine(@Nullable AsyncCacheLoader<? super K, V> loader) {
    given.checkComplete(loader != null);
    if (requestLog != null && built) {
      throw new IllegalStateException(
          "This builder's recorder already has a cache; use a new builder and recorder for each");
    }
    built = true;
    Settings<K, V> settings =
        new Settings<>(
            chosenPolicy(),
            maximum == UNSET ? Long.MAX_VALUE : maximum,
            initialCapacity,
            new Charges<>(weigher, cost, keyHasher, costFromLoadTime),
            timeSettings(),
            listener == null ? null : engineListener(listener, executor),
            recordStats,
            requestLog);
    return new Engine<>(
        settings, loader == null ? null : reloader(loader, background()), background());
  }

  Executor background() {
    return executor == null ? ForkJoinPool.commonPool() : executor;
  }

  private @Nullable PolicyFactory chosenPolicy() {
    return policy == null && maximum != UNSET
        ? PolicyCatalog.installed().parse(DEFAULT_POLICY)
        : policy;
  }

  private TimeSettings<K, V> timeSettings() {
    Scheduler delayer = scheduler;
    Executor runner = background();
    return new TimeSettings<>(
        ticker::read,
        (task, delay) -> delayer.schedule(runner, task, delay, NANOSECONDS),
        afterWrite,
        afterAccess,
        expiry == null ? null : perEntry(expiry),
        refreshAfter,
        jitter,
        staleOnError);
  }

  private static <K, V> TimeSettings.PerEntry<K, V> perEntry(Expiry<? super K, ? super V> expiry) {
    return new TimeSettings.PerEntry<>(
        (key, value, ticks, remaining) -> expiry.expireAfterCreate(key, value, ticks),
        expiry::expireAfterUpdate,
        expiry::expireAfterRead);
  }

  private static <K, V> Reloader<K, V> reloader(
      AsyncCacheLoader<? super K, V> loader, Executor executor) {
    return (key, old) ->
        old == null ? loader.asyncLoad(key, executor) : loader.asyncReload(key, old, executor);
  }

  private static <K, V> Listener<K, V> engineListener(
      RemovalListener<? super K, ? super V> listener, @Nullable Executor executor) {
    Listener<K, V> direct =
        (key, value, cause) -> {
          try {
            listener.onRemoval(key, value, RemovalCause.valueOf(cause.name()));
          } catch (Throwable failure) {
            Log.warn("The removal listener threw; the cache is not affected", failure);
          }
        };
    if (executor == null) {
      return direct;
    }
    return (key, value, cause) -> {
      try {
        executor.execute(() -> direct.onRemoval(key, value, cause));
      } catch (RuntimeException rejected) {
        direct.onRemoval(key, value, cause);
      }
    };
  }
}
