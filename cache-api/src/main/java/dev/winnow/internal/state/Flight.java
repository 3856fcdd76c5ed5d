package dev.winnow.internal.state;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Fields;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Work on one key that is under way, and that other callers of the key can wait for: a load of any
 * kind, a compute, or a call of the eviction listener.
 */
public class Flight {
  /** How a flight can end. */
  public enum Ending {
    /** It has a value, or null for none. */
    LOADED,
    FAILED,
    /** It has no outcome for others, so they start over. */
    WITHDRAWN
  }

  private static final VarHandle OWNER =
      Fields.handle(MethodHandles.lookup(), "owner", Thread.class);
  private static final VarHandle WAITERS =
      Fields.handle(MethodHandles.lookup(), "waiters", Waiters.class);

  /** Most loads from memory and most computes end sooner than a thread could park and wake. */
  private static final int SPINS = 64;

  /** Set directly, with no call, by an owner that had no stack left to end the flight. */
  public volatile boolean abandoned;

  private final Object key;

  /** The entry that was claimed for this flight. */
  private @Nullable Entry entry;

  /** The thread that runs the user's function, where that is known. */
  @SuppressWarnings("UnusedVariable") // Read through its handle.
  private @Nullable Thread owner;

  /** The value or the failure, written before the ending. */
  private @Nullable Object outcome;

  private volatile @Nullable Ending ending;

  /** Made by the first thread that waits. */
  private volatile @Nullable Waiters waiters;

  public Flight(Object key, @Nullable Thread owner) {
    this.key = key;
    this.owner = owner;
  }

  public final Object key() {
    return key;
  }

  public final Entry entry() {
    return requireNonNull(entry, "the flight has not begun");
  }

  public final void setEntry(Entry entry) {
    this.entry = entry;
  }

  /** Returns how the flight ended, or null while it runs. */
  public final @Nullable Ending ending() {
    return ending;
  }

  public final boolean hasEnded() {
    return ending != null;
  }

  /** Returns the value of a flight that has loaded, or the exception of one that has failed. */
  public final @Nullable Object outcome() {
    return outcome;
  }

  /** Releases the waiters. It runs their callbacks, so under no lock. */
  public final void end(Ending how, @Nullable Object result) {
    if (ending == null) {
      outcome = result;
      ending = how;
    }
    // Both are volatile, so either this sees a waiter or the waiter sees the ending.
    Waiters waiting = waiters;
    if (waiting != null) {
      waiting.release();
    }
  }

  /** Ends a flight that has no outcome for others. */
  public final void withdraw() {
    end(Ending.WITHDRAWN, null);
  }

  /** Runs the callback when the flight ends, or now if it has. */
  public final void subscribe(Runnable callback) {
    if (!waiters().add(callback)) {
      callback.run();
    } else if (hasEnded()) {
      waiters().release();
    }
  }

  /** Forgets the callback of a caller that has left. */
  public final void unsubscribe(Runnable callback) {
    waiters().remove(callback);
  }

  /** Returns whether any caller is waiting for the outcome. */
  public final boolean isAwaited() {
    Waiters waiting = waiters;
    return waiting != null && waiting.any();
  }

  public final void own() {
    OWNER.setVolatile(this, Thread.currentThread());
  }

  /** Gives the flight up, unless the executor's thread has taken it over meanwhile. */
  public final void disown() {
    OWNER.compareAndSet(this, Thread.currentThread(), (Thread) null);
  }

  final @Nullable Thread owner() {
    return (Thread) OWNER.getVolatile(this);
  }

  /** Called under the entry's lock, when the flight becomes the key's load. */
  protected void onAttached() {}

  /** Called under the entry's lock, when the flight stops being the key's load or writer. */
  protected void onDetached() {}

  /** Called when the owner is about to wait for this flight, in case it can end it now. */
  protected void hurry() {}

  /** Returns whether the map of futures shows this load, so that its landing changes no mapping. */
  public boolean isMapping() {
    return false;
  }

  /**
   * Waits until the flight ends or is abandoned.
   *
   * @throws CompletionException if the thread is interrupted, which it stays
   * @throws IllegalStateException if the wait could never end
   */
  public final void await() {
    if (!waitUnlessInterrupted()) {
      Thread.currentThread().interrupt();
      throw new CompletionException(
          "Interrupted while waiting for a load of the same key", new InterruptedException());
    }
  }

  /** Waits as a map's writer does, whose write an interrupt must not lose. */
  public final void awaitUninterruptibly() {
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

  private boolean waitUnlessInterrupted() {
    for (int spins = 0; spins < SPINS && !hasEnded(); spins++) {
      Thread.onSpinWait();
    }
    if (hasEnded()) {
      return true;
    }
    WaitGraph.enter(List.of(this));
    try {
      Waiters waiting = waiters();
      while (!hasEnded() && !abandoned) {
        waiting.awaitBriefly();
      }
      return true;
    } catch (InterruptedException e) {
      return false;
    } finally {
      WaitGraph.leave();
    }
  }

  private Waiters waiters() {
    if (waiters == null) {
      WAITERS.compareAndSet(this, (Waiters) null, new Waiters());
    }
    return requireNonNull(waiters);
  }
}
