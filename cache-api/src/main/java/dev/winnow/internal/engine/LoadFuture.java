package dev.winnow.internal.engine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/**
 * A caller's future of some loads. A thread that blocks on it without a time limit is noted in the
 * {@link WaitGraph}, so loaders that join each other's futures fail and do not hang.
 */
final class LoadFuture<T> extends CompletableFuture<T> {
  private volatile List<? extends Flight<?, ?>> flights;

  private LoadFuture(List<? extends Flight<?, ?>> flights) {
    this.flights = flights;
  }

  /** Returns a future with the outcome of a source that depends on the flights. */
  static <T> CompletableFuture<T> of(
      CompletableFuture<T> source, List<? extends Flight<?, ?>> flights) {
    if (source.isDone()) {
      return source;
    }
    LoadFuture<T> future = new LoadFuture<>(flights);
    var unused =
        source.whenComplete(
            (value, failure) -> {
              future.flights = List.of();
              if (failure == null) {
                future.complete(value);
              } else {
                future.completeExceptionally(failure);
              }
            });
    return future;
  }

  @Override
  public T join() {
    for (Flight<?, ?> flight : flights) {
      WaitGraph.enter(flight);
      try {
        endOf(flight).join();
      } finally {
        WaitGraph.leave();
      }
    }
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    for (Flight<?, ?> flight : flights) {
      WaitGraph.enter(flight);
      try {
        endOf(flight).get();
      } finally {
        WaitGraph.leave();
      }
    }
    return super.get();
  }

  /** Completes normally once the flight ends, or this future does, as by being cancelled. */
  private CompletableFuture<?> endOf(Flight<?, ?> flight) {
    return anyOf(this, flight.whenEnded()).handle((value, failure) -> true);
  }
}
