package dev.winnow.internal.engine;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Collects, under the lock, what must run after it is released. */
final class Outbox {
  private @Nullable ArrayDeque<Runnable> tasks;

  void add(Runnable task) {
    tasks().addLast(task);
  }

  /** Adds a task that releases waiters. It goes before listeners, which may be slow or wait too. */
  void addUrgent(Runnable task) {
    tasks().addFirst(task);
  }

  @Nullable ArrayDeque<Runnable> take() {
    ArrayDeque<Runnable> taken = tasks;
    if (taken != null) {
      tasks = null;
    }
    return taken;
  }

  static void deliver(@Nullable ArrayDeque<Runnable> taken) {
    if (taken != null) {
      taken.forEach(Outbox::runSafely);
    }
  }

  private static void runSafely(Runnable task) {
    try {
      task.run();
    } catch (Throwable failure) {
      Log.warn("The scheduler or a callback threw; the cache is not affected", failure);
    }
  }

  private ArrayDeque<Runnable> tasks() {
    if (tasks == null) {
      tasks = new ArrayDeque<>(2);
    }
    return tasks;
  }
}
