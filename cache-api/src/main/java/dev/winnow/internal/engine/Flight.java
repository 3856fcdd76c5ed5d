package dev.winnow.internal.engine;

import dev.winnow.internal.table.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Fields;
import dev.winnow.internal.time.Lifetime;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A load or compute of one key that is under way, and that other callers of the key wait for. */
final class Flight<K, V> {
  private static final VarHandle OWNER =
      Fields.handle(MethodHandles.lookup(), "owner", Thread.class);

  final K key;
  final int hash;

  /** The thread that runs the user's function, where that is known. */
  volatile @Nullable Thread owner;

  /** Set directly, with no call, by an owner that had no stack left to end the flight. */
  volatile boolean abandoned;

  volatile boolean ended;

  /** The entry that was claimed for this flight. */
  @Nullable Entry<K> entry;

  // The outcome, written before the flight ends. Without one, waiters start over.
  boolean hasOutcome;
  @Nullable V value;
  @Nullable Throwable failure;

  /** Whether a write came first, so that the loaded value was not stored. */
  boolean overtaken;

  // What a loaded value is stored with.
  Charge charge = Charge.UNIT;
  @Nullable Lifetime lifetime;

  /** Whether the owner wants the loaded value pinned, and then the pin. */
  boolean pinning;

  @Nullable PinnedValue<K, V> pinned;

  private final CountDownLatch done = new CountDownLatch(1);
  private final CompletableFuture<Flight<K, V>> signal = new CompletableFuture<>();

  Flight(K key, int hash, @Nullable Thread owner) {
    this.key = key;
    this.hash = hash;
    this.owner = owner;
  }

  /** Releases the waiters. It runs their callbacks, so not under the lock. */
  void end() {
    done.countDown();
    ended = true;
    signal.complete(this);
  }

  /** Returns a future to derive others from; it must not be handed out or completed. */
  CompletableFuture<Flight<K, V>> whenEnded() {
    return signal;
  }

  void own() {
    owner = Thread.currentThread();
  }

  /** Gives the flight up, unless the executor's thread has taken it over meanwhile. */
  void disown() {
    OWNER.compareAndSet(this, Thread.currentThread(), (Thread) null);
  }

  /**
   * Waits for the end.
   *
   * @throws CompletionException if the thread is interrupted, which it stays
   * @throws IllegalStateException if the wait could never end
   */
  void await() {
    if (!waitUnlessInterrupted()) {
      Thread.currentThread().interrupt();
      throw new CompletionException(
          "Interrupted while waiting for a load of the same key", new InterruptedException());
    }
  }

  /** Waits as a map's writer does, whose write an interrupt must not lose. */
  void awaitUninterruptibly() {
    boolean interrupted = false;
    try {
      while (!waitUnlessInterrupted()) {
        interrupted = true;
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns the value, or throws the failure. */
  @Nullable V outcome() {
    if (failure != null) {
      throw unchecked(failure);
    }
    return value;
  }

  /** Throws an error, and returns anything else in a form that needs no declaring. */
  static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException e ? e : new CompletionException(failure);
  }

  private boolean waitUnlessInterrupted() {
    if (ended) {
      return true;
    }
    WaitGraph.enter(this);
    try {
      boolean released = false;
      while (!released && !abandoned) {
        released = done.await(1, TimeUnit.SECONDS);
      }
      return true;
    } catch (InterruptedException e) {
      return false;
    } finally {
      WaitGraph.leave();
    }
  }
}
