package dev.winnow.internal.engine;

import dev.winnow.internal.table.Fields;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * The short lock that the table's links, the policy and the timers share. It is not reentrant.
 *
 * <p>A waiter spins briefly and then naps, and nobody wakes it. So releasing is one store, which
 * even a thread that has run out of stack can do.
 *
 * <p>Where threads do little but write, passing the policy's cache lines between cores takes
 * several times as long as the writes. So once threads spend much time waiting, one thread is
 * favoured for a term, and whoever runs into it stands back before waiting as usual. The less of
 * its time that thread spends in the lock, the less anyone naps. The next term goes to another.
 */
final class WriteLock {
  static final int FREE = 0;

  private static final int SPINS = 256;
  private static final int TERM_MILLIS = 256;

  /** The pressure counts spins. A turn without any takes off this many, unless it is favoured. */
  private static final int FREE_TURN = 4;

  private static final int SATURATED = 8 * SPINS;

  /** What a wait adds if spinning was not enough: a term follows if the next collision is soon. */
  private static final int SHUT_OUT = SATURATED + SPINS;

  private static final long FIRST_NAP_NANOS = 50_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;

  /** About what a turn takes if the last was on another core. */
  private static final long SHARED_TURN_NANOS = 1_000;

  private static final VarHandle HOLDER =
      Fields.handle(MethodHandles.lookup(), "holder", int.class);

  // Error handlers write these two directly: a method call might overflow the stack again.
  volatile int holder;

  /** Whether an error cut an operation short, so that the next holder must {@link Repair}. */
  volatile boolean damaged;

  // Only hints, so not volatile.
  private int pressure;
  private int favoured;
  private int favouredTurns;
  private int termStart;

  boolean tryLock() {
    return holder == FREE && HOLDER.compareAndSet(this, FREE, currentThread());
  }

  void lock() {
    int thread = currentThread();
    int other = (int) HOLDER.compareAndExchange(this, FREE, thread);
    // No call once the lock is held, not even Math.min: it could overflow the stack.
    if (other != FREE) {
      int waited = awaitTurn(thread, other);
      pressure = (pressure < 2 * SATURATED ? pressure : 2 * SATURATED) + waited;
    } else if (thread == favoured) {
      favouredTurns++;
    } else if (pressure > 0) {
      pressure -= FREE_TURN;
    }
  }

  /** A volatile write, so that nothing the caller reads next can overtake what it wrote. */
  void unlock() {
    holder = FREE;
  }

  /** Takes the lock, and returns what the wait adds to the pressure. */
  private int awaitTurn(int thread, int other) {
    if (isTermRunning(thread) && other == favoured) {
      // This adds no pressure, or terms would go on after the load has dropped.
      standBack();
    }
    for (long nanos = FIRST_NAP_NANOS; ; nanos = Math.min(2 * nanos, LONGEST_NAP_NANOS)) {
      for (int spins = 0; spins < SPINS; spins++) {
        if (tryLock()) {
          return nanos == FIRST_NAP_NANOS ? spins : SHUT_OUT;
        }
        Thread.onSpinWait();
      }
      nap(nanos);
    }
  }

  /** Naps, and goes on napping if the favoured thread does more alone than threads do together. */
  private void standBack() {
    int turns = favouredTurns;
    long start = System.nanoTime();
    nap(FIRST_NAP_NANOS);
    boolean fasterAlone = (favouredTurns - turns) * SHARED_TURN_NANOS > System.nanoTime() - start;
    if (fasterAlone && isFavouredStillWriting()) {
      nap(LONGEST_NAP_NANOS);
    }
  }

  /** A short burst of writes may be over by the end of the first nap. */
  private boolean isFavouredStillWriting() {
    for (int spins = 0; spins < SPINS; spins++) {
      if (holder == favoured) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  /** Starts a term for a thread that has to wait, if the lock is saturated and none is running. */
  private boolean isTermRunning(int thread) {
    int now = (int) (System.nanoTime() / 1_000_000);
    if (Integer.compareUnsigned(now - termStart, TERM_MILLIS) < 0) {
      return true;
    }
    if (pressure >= SATURATED && thread != favoured) {
      favoured = thread;
      termStart = now;
    }
    return false;
  }

  private void nap(long nanos) {
    // An interrupt ends a park in two ways: by its flag, and by the permit that it leaves.
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      LockSupport.parkNanos(this, 1);
    }
    LockSupport.parkNanos(this, nanos);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Never {@link #FREE}. Should two threads get one number, they would only share a term. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  private static int currentThread() {
    return (int) Thread.currentThread().getId() | Integer.MIN_VALUE;
  }
}
