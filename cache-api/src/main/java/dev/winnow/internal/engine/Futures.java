package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Between the user's futures and plain values and failures. */
public final class Futures {
  private Futures() {}

  /** Runs a task that may throw a checked exception on the executor. */
  public static <R> CompletableFuture<R> supply(Callable<? extends @Nullable R> task, Executor on) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return task.call();
          } catch (Exception failure) {
            keepInterrupt(failure);
            throw Flight.unchecked(failure);
          }
        },
        on);
  }

  /** Waits for a future, and fails as a load on the caller's thread would. */
  public static <R> R await(CompletableFuture<R> future) {
    try {
      return future.get();
    } catch (InterruptedException failure) {
      keepInterrupt(failure);
      throw Flight.unchecked(failure);
    } catch (ExecutionException failure) {
      throw Flight.unchecked(requireNonNull(failure.getCause()));
    }
  }

  /** Calls code that returns a future, and turns whatever it throws into a failed one. */
  static <R> CompletableFuture<? extends R> of(Callable<CompletableFuture<? extends R>> starter) {
    try {
      return requireNonNull(starter.call(), "The loader returned null in place of a future");
    } catch (Throwable failure) {
      keepInterrupt(failure);
      return CompletableFuture.failedFuture(failure);
    }
  }

  /** Passes on the value, or the failure without the wrapper that futures put round it. */
  static <R> void whenDone(
      CompletableFuture<? extends R> future,
      BiConsumer<@Nullable R, @Nullable Throwable> callback) {
    BiConsumer<@Nullable R, @Nullable Throwable> unwrapping =
        (value, failure) ->
            callback.accept(
                value,
                failure instanceof CompletionException && failure.getCause() != null
                    ? failure.getCause()
                    : failure);
    if (future.isDone()) {
      // Not through the future, which would swallow an error that the caller must clean up after.
      R value = null;
      Throwable failure = null;
      try {
        value = future.join();
      } catch (CompletionException | CancellationException e) {
        failure = e;
      }
      unwrapping.accept(value, failure);
      return;
    }
    var unused =
        future.whenComplete(
            (value, failure) -> {
              try {
                unwrapping.accept(value, failure);
              } catch (Throwable lost) {
                Log.warn("The result of an asynchronous load could not be stored", lost);
              }
            });
  }

  /** Returns a future of all the values, in the same order. */
  static <K, V> CompletableFuture<Map<K, @Nullable V>> all(Map<K, CompletableFuture<V>> futures) {
    return CompletableFuture.allOf(futures.values().toArray(CompletableFuture<?>[]::new))
        .thenApply(
            done -> {
              Map<K, @Nullable V> values = new LinkedHashMap<>();
              futures.forEach((key, future) -> values.put(key, future.join()));
              return values;
            });
  }

  static void keepInterrupt(Throwable failure) {
    if (failure instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }
}
