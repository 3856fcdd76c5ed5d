package dev.winnow.internal.time;

import dev.winnow.internal.table.Slots;
import java.util.function.Consumer;

/**
 * Finds the entries whose time is up. With stale-on-error, an expired entry waits out its grace in
 * a second wheel, and is the first to go when room is needed. Guarded by the write lock.
 */
public final class Timers<K> {
  private final Slots<K> slots;
  private final long grace;
  private final Consumer<TimedEntry<K>> remover;
  private final TimerWheel live;
  private final TimerWheel stale;
  private long latest;

  /**
   * Creates timers that hand each entry that must go to the remover.
   *
   * @param grace how long expired entries are kept, in nanoseconds
   */
  public Timers(Slots<K> slots, long grace, Consumer<TimedEntry<K>> remover) {
    this.slots = slots;
    this.grace = grace;
    this.remover = remover;
    this.live = new TimerWheel(slot -> entry(slot).expiresAt(), slots::capacity);
    this.stale = new TimerWheel(slot -> endOfGrace(entry(slot)), slots::capacity);
  }

  /** Starts the entry's timer anew. A later deadline needs no call: the wheel notices in time. */
  public void schedule(int slot) {
    cancel(slot);
    live.add(slot);
  }

  public void cancel(int slot) {
    live.remove(slot);
    stale.remove(slot);
  }

  /** Removes every entry that has expired and whose grace is over. */
  public void expire(long now) {
    latest = Math.max(latest, now);
    // By the latest time seen, since the wheels cannot turn back for a thread that read it earlier.
    while (live.earliest() <= latest) {
      int slot = live.pollDue(latest);
      if (slot == TimerWheel.NONE) {
        break;
      }
      TimedEntry<K> entry = entry(slot);
      if (!entry.markExpired(latest)) {
        live.add(slot);
      } else if (endOfGrace(entry) > latest) {
        stale.add(slot);
      } else {
        remover.accept(entry);
      }
    }
    boolean more = stale.earliest() <= latest;
    while (more) {
      more = removeIfAny(stale.pollDue(latest));
    }
  }

  /** Removes an expired entry ahead of the end of its grace, and returns whether there was one. */
  public boolean dropStale() {
    return grace > 0 && removeIfAny(stale.pollEarly());
  }

  /** Returns a time before which {@link #expire} has nothing to do. */
  public long nextDue() {
    return Math.min(live.earliest(), stale.earliest());
  }

  /** Returns the latest time that any caller has passed in. */
  public long latest() {
    return latest;
  }

  /** Stops just short of "never", which a wheel would not keep and so could not give up. */
  private long endOfGrace(TimedEntry<K> entry) {
    return Math.min(Nanos.plus(entry.expiresAt(), grace), Nanos.NEVER - 1);
  }

  private boolean removeIfAny(int slot) {
    if (slot != TimerWheel.NONE) {
      remover.accept(entry(slot));
    }
    return slot != TimerWheel.NONE;
  }

  private TimedEntry<K> entry(int slot) {
    return (TimedEntry<K>) slots.entry(slot);
  }
}
