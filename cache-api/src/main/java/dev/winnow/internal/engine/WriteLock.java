package dev.winnow.internal.engine;

import dev.winnow.internal.table.Fields;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * The short lock that the table's links, the policy and the timers share. It is not reentrant.
 *
 * <p>A waiter spins briefly and then naps, and nobody wakes it. So releasing is one store, which
 * even a thread that has run out of stack can do. Under heavy contention threads take turns in long
 * runs, which is faster than passing every cache line of the policy back and forth.
 */
final class WriteLock {
  private static final int SPINS = 16;
  private static final long FIRST_NAP_NANOS = 10_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;
  private static final VarHandle HELD =
      Fields.handle(MethodHandles.lookup(), "held", boolean.class);

  // Error handlers write these two directly: a method call might overflow the stack again.
  volatile boolean held;

  /** Whether an error cut an operation short, so that the next holder must {@link Repair}. */
  volatile boolean damaged;

  boolean tryLock() {
    return !held && HELD.compareAndSet(this, false, true);
  }

  void lock() {
    if (!tryLock()) {
      awaitTurn();
    }
  }

  /** A volatile write, so that nothing the caller reads next can overtake what it wrote. */
  void unlock() {
    held = false;
  }

  private void awaitTurn() {
    for (long nap = FIRST_NAP_NANOS; ; nap = Math.min(2 * nap, LONGEST_NAP_NANOS)) {
      for (int i = 0; i < SPINS; i++) {
        Thread.onSpinWait();
        if (tryLock()) {
          return;
        }
      }
      // An interrupted thread would not sleep at all.
      boolean interrupted = Thread.interrupted();
      LockSupport.parkNanos(this, nap);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
