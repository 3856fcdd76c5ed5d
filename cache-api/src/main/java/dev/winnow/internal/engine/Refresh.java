package dev.winnow.internal.engine;

import java.util.concurrent.CompletableFuture;

/**
 * The attempts to reload one value. There are several only if an earlier one seemed to hang, and
 * the first to finish lands. Changed under the lock.
 */
final class Refresh<V> {
  volatile CompletableFuture<V> latest;

  /** When to stop counting on the latest attempt. */
  volatile long patientUntil;

  int running;

  Refresh(CompletableFuture<V> first) {
    this.latest = first;
  }
}
