package dev.winnow.bench.simulation;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * A thread for each core. They inherit their creator's context class loader, and so see the same
 * policies.
 */
final class Workers implements AutoCloseable {
  private final Queue<Future<?>> started = new ArrayDeque<>();
  private final ExecutorService pool =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(),
          new ThreadFactoryBuilder().setNameFormat("replay-%d").setDaemon(true).build());

  void start(Runnable task) {
    started.add(pool.submit(task));
  }

  /** Waits for every task started so far, and throws what the first to fail threw. */
  void await() {
    try {
      while (!started.isEmpty()) {
        Uninterruptibles.getUninterruptibly(started.remove());
      }
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    }
  }

  /** Drops the tasks that have not begun, and lets the others release their memory. */
  @Override
  public void close() {
    pool.shutdownNow();
    MoreExecutors.shutdownAndAwaitTermination(pool, Duration.ofSeconds(10));
  }
}
