package dev.winnow.internal.engine;

import dev.winnow.internal.table.Fields;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * The short lock that the table's links, the policy and the timers share. It is not reentrant.
 *
 * <p>A waiter spins briefly and then naps, and nobody wakes it. So releasing is one store, which
 * even a thread that has run out of stack can do. While collisions keep coming, waiters nap without
 * spinning. Threads then take turns in long runs, which is faster than passing every cache line of
 * the policy back and forth.
 */
final class WriteLock {
  private static final int SPINS = 64;
  private static final int COLLISION = 16;
  private static final int CROWDED = 2 * COLLISION;
  private static final long FIRST_NAP_NANOS = 50_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;
  private static final VarHandle HELD =
      Fields.handle(MethodHandles.lookup(), "held", boolean.class);

  // Error handlers write these two directly: a method call might overflow the stack again.
  volatile boolean held;

  /** Whether an error cut an operation short, so that the next holder must {@link Repair}. */
  volatile boolean damaged;

  /** Rises with each collision and falls by 1 with each free turn. Only a hint, so not volatile. */
  private int pressure;

  boolean tryLock() {
    return !held && HELD.compareAndSet(this, false, true);
  }

  void lock() {
    if (!tryLock()) {
      awaitTurn();
      // No call here, not even Math.min: it could overflow the stack with the lock held.
      pressure = (pressure < CROWDED ? pressure : CROWDED) + COLLISION;
    } else if (pressure > 0) {
      pressure--;
    }
  }

  /** A volatile write, so that nothing the caller reads next can overtake what it wrote. */
  void unlock() {
    held = false;
  }

  private void awaitTurn() {
    for (long nap = FIRST_NAP_NANOS; ; nap = Math.min(2 * nap, LONGEST_NAP_NANOS)) {
      // After a nap it always spins, so that it gets its turn.
      int spins = nap == FIRST_NAP_NANOS && pressure > CROWDED ? 0 : SPINS;
      for (int i = 0; i < spins; i++) {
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
