package dev.winnow;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Wakes an idle cache so that it reports expiry on time. Its task holds the cache weakly. */
@FunctionalInterface
public interface Scheduler {
  /** Hands the command to the executor after the delay, unless the future is cancelled first. */
  Future<?> schedule(Executor executor, Runnable command, long delay, TimeUnit unit);

  /** Returns the default, which uses the delay thread that the JDK's futures share. */
  static Scheduler systemScheduler() {
    return (executor, command, delay, unit) -> {
      // Unlike delayedExecutor, this lets go of the task when it is cancelled.
      var due = new CompletableFuture<Boolean>().completeOnTimeout(true, delay, unit);
      var unused = due.thenRun(() -> executor.execute(command));
      return due;
    };
  }

  /** Returns a scheduler that does nothing, so that only use of the cache removes what expired. */
  static Scheduler disabledScheduler() {
    return (executor, command, delay, unit) -> new CompletableFuture<>();
  }

  /** Returns a scheduler that uses the service. */
  static Scheduler forScheduledExecutorService(ScheduledExecutorService service) {
    requireNonNull(service, "service");
    return (executor, command, delay, unit) ->
        service.schedule(() -> executor.execute(command), delay, unit);
  }
}
