package dev.winnow.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One key in the table: 32 bytes with compressed pointers.
 *
 * <p>Readers take no lock. Whoever changes the value holds the entry's own lock, under which no
 * function of the user's runs. An entry whose value is null has left for good.
 */
public class Entry {
  private static final int NO_SLOT = -1;
  private static final int FIRST_STRIPE = -2;
  private static final int CLAIMED = 1;
  private static final int SET_ASIDE = 2;
  private static final int TIMER_STOPPED = 4;
  private static final VarHandle VALUE =
      Fields.handle(MethodHandles.lookup(), "value", Object.class);
  private static final VarHandle SLOT = Fields.handle(MethodHandles.lookup(), "slot", int.class);
  private static final VarHandle FLAGS = Fields.handle(MethodHandles.lookup(), "flags", byte.class);
  private static final VarHandle LOCKED =
      Fields.handle(MethodHandles.lookup(), "locked", boolean.class);

  /** Public so that an error handler can unlock without a call, which might overflow the stack. */
  public volatile boolean locked;

  private final int hash;
  private @Nullable Object key;
  private volatile @Nullable Object value;
  private int slot = NO_SLOT;

  /** Written under the entry's lock. */
  private volatile byte flags;

  // Readers use these two with plain accesses, since a race can only miscount a hit.
  private byte hitsToCap;
  private boolean watched;

  public Entry(Object key, int hash) {
    this.key = key;
    this.hash = hash;
  }

  /** Returns the key's hash code at the time of insertion. */
  public final int hash() {
    return hash;
  }

  /** Returns the key or a reference to it; null once the entry has left. */
  public final @Nullable Object key() {
    return key;
  }

  /** Lets go of the key of an entry that has left, since a buffer may hold the entry for long. */
  public final void clearKey() {
    key = null;
  }

  /** Returns the value, a reference to it, or a claim that holds either. */
  public final @Nullable Object value() {
    return value;
  }

  /** A release is enough to publish the value, since the lock keeps other writers out. */
  public final void setValue(@Nullable Object newValue) {
    VALUE.setRelease(this, newValue);
  }

  /** Takes the entry's lock, which is not reentrant. */
  public final void lock() {
    if (!LOCKED.compareAndSet(this, false, true)) {
      awaitLock();
    }
  }

  public final void unlock() {
    LOCKED.setRelease(this, false);
  }

  private void awaitLock() {
    for (int attempts = 0; locked || !LOCKED.compareAndSet(this, false, true); attempts++) {
      Backoff.pause(attempts);
    }
  }

  /** Returns false if the value is surely no claim, without fetching the value from memory. */
  public final boolean mayBeClaimed() {
    return (flags & CLAIMED) != 0;
  }

  public final void setMayBeClaimed(boolean claimed) {
    setFlag(CLAIMED, claimed);
  }

  /** Returns whether the entry waits outside the policy, because it could not be evicted. */
  public final boolean isSetAside() {
    return (flags & SET_ASIDE) != 0;
  }

  public final void setSetAside(boolean setAside) {
    setFlag(SET_ASIDE, setAside);
  }

  /** Returns whether the entry outlived its timer, so that a new value needs a new one. */
  public final boolean isTimerStopped() {
    return (flags & TIMER_STOPPED) != 0;
  }

  public final void setTimerStopped(boolean stopped) {
    setFlag(TIMER_STOPPED, stopped);
  }

  /** A release, so that whoever sees a claim's flag cleared also sees the value that followed. */
  private void setFlag(int flag, boolean on) {
    FLAGS.setRelease(this, (byte) (on ? flags | flag : flags & ~flag));
  }

  /** Counts a hit, and returns whether the policy also wants to be told. */
  public final boolean countHit() {
    int left = hitsToCap;
    if (left > 0) {
      hitsToCap = (byte) (left - 1);
    }
    return watched;
  }

  /** Returns the counter as its distance from the cap, which readers then need not look up. */
  public final int hitsToCap() {
    return hitsToCap;
  }

  public final void setHitsToCap(int left) {
    hitsToCap = (byte) left;
  }

  public final boolean isWatched() {
    return watched;
  }

  public final void setWatched(boolean watched) {
    this.watched = watched;
  }

  /** Returns the slot, negative if there is none. Acquires what was stored for that slot. */
  public final int slot() {
    return (int) SLOT.getAcquire(this);
  }

  public final boolean hasSlot() {
    return slot() >= 0;
  }

  /** Returns whether the entry has a place in the reserve, and the policy has yet to hear of it. */
  public final boolean isQueued() {
    return slot() <= FIRST_STRIPE;
  }

  /** Returns the stripe in which the entry is queued, or a negative number. */
  public final int stripe() {
    return FIRST_STRIPE - slot();
  }

  public final void setSlot(int newSlot) {
    SLOT.setRelease(this, newSlot);
  }

  public final void setQueued(int stripe) {
    setSlot(FIRST_STRIPE - stripe);
  }

  public final void clearSlot() {
    setSlot(NO_SLOT);
  }

  /** Takes over the slot, hits and flags of the entry that this one replaces. */
  public final void inheritState(Entry other) {
    slot = other.slot;
    flags = other.flags;
    hitsToCap = other.hitsToCap;
    watched = other.watched;
  }

  /** In two parts, each small enough to be inlined even where it is rarely called. */
  final boolean isFor(Object wanted, int wantedHash) {
    return hash == wantedHash && value != null && hasKey(wanted);
  }

  private boolean hasKey(Object wanted) {
    Object own = key;
    return own == wanted || (own != null && wanted.equals(own));
  }
}
