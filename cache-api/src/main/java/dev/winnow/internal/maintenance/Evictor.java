package dev.winnow.internal.maintenance;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.events.Cause;
import dev.winnow.internal.events.Events;
import dev.winnow.internal.events.Log;
import dev.winnow.internal.events.Outbox;
import dev.winnow.internal.events.RequestLog;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Entries;
import dev.winnow.internal.state.PinnedValue;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Table;
import dev.winnow.internal.time.Deadlines;
import dev.winnow.internal.time.TimedEntry;
import dev.winnow.spi.Policy;
import org.jspecify.annotations.Nullable;

/**
 * Removes values on the cache's own account: for room, because they have expired, or because they
 * were collected. It is how the policy level touches entries, each under that entry's lock.
 */
final class Evictor<K, V> implements Residents {
  /** Why an entry is looked at. */
  enum Reason {
    /** The policy has named it. */
    VICTIM,
    /** Its timer has fired. */
    TIMER,
    /** Its room is needed, so its grace is cut short. */
    END_OF_GRACE,
    /** It seems to have expired or been collected. */
    SUSPECT,
    /** Its deadline has been brought forward. */
    RESCHEDULE,
    /** It may have been released from a hold. */
    TAKE_BACK,
    /** A {@link Handover} has come to it. */
    HAND_OVER
  }

  private final Ledger ledger;
  private final Table table;
  private final Entries<K, V> entries;
  private final Deadlines deadlines;
  private final Events<K, V> events;
  private final Outbox outbox = new Outbox();
  private @Nullable EvictionCall firstCall;
  private @Nullable EvictionCall lastCall;

  /** The slot whose entry this thread has locked already, and is writing. */
  private int spared = Policy.NONE;

  /** A collected entry that was locked, perhaps by this very thread, when its turn came. */
  private @Nullable Entry postponed;

  Evictor(
      Ledger ledger, Table table, Entries<K, V> entries, Deadlines deadlines, Events<K, V> events) {
    this.ledger = ledger;
    this.table = table;
    this.entries = entries;
    this.deadlines = deadlines;
    this.events = events;
  }

  /** Returns what must run once the lock is released. */
  Outbox outbox() {
    return outbox;
  }

  /** Returns the calls of the eviction listener that this thread must make, as a list. */
  @Nullable EvictionCall takeCalls() {
    EvictionCall calls = firstCall;
    if (calls != null) {
      firstCall = null;
      lastCall = null;
    }
    return calls;
  }

  Table table() {
    return table;
  }

  boolean usesReferences() {
    return entries.usesReferences();
  }

  void spare(int slot) {
    spared = slot;
  }

  @Override
  public void evict(int slot) {
    Entry entry = ledger.slots().entry(slot);
    if (slot == spared) {
      setAside(entry);
    } else {
      examine(entry, Reason.VICTIM);
    }
  }

  @Override
  public boolean dropDead() {
    if (expireNext() || dropNextCollected()) {
      return true;
    }
    Timers timers = ledger.timersIfAny();
    int slot = timers == null ? Timers.NONE : timers.pollStale();
    if (slot != Timers.NONE) {
      examine(ledger.slots().entry(slot), Reason.END_OF_GRACE);
    }
    return slot != Timers.NONE;
  }

  @Override
  public void policyFailed(String policy, Throwable cause) {
    outbox.add(() -> Log.warn("Policy " + policy + " failed; this cache now runs fifo", cause));
  }

  /**
   * Removes at most so many entries that have expired, and as many that were collected. No entry
   * may be locked.
   *
   * @return whether there may be more
   */
  boolean dropDead(int most) {
    for (int left = most; left > 0 && expireNext(); left--) {}
    if (postponed != null) {
      examine(postponed, Reason.SUSPECT);
      postponed = null;
    }
    int collected = 0;
    for (Entry entry; collected < most && (entry = entries.pollCollected()) != null; collected++) {
      examine(entry, Reason.SUSPECT);
    }
    Timers timers = ledger.timersIfAny();
    return collected == most || (timers != null && timers.nextDue() <= ledger.now());
  }

  /** An entry's reference may have been cleared, and passed over, while it was queued. */
  void dropIfCollected(Entry entry) {
    if (entries.isCollected(entry)) {
      examine(entry, Reason.SUSPECT);
    }
  }

  void releaseIfGone(Entry entry) {
    examine(entry, Reason.SUSPECT);
  }

  /** Returns whether an entry was set aside and is no longer held. It then needs readmitting. */
  boolean takeBack(Entry entry) {
    return entry.isSetAside() && examine(entry, Reason.TAKE_BACK);
  }

  /** Moves a resident to a lower slot if need be, and returns whether the policy may have it. */
  boolean prepareForPolicy(Entry entry) {
    return examine(entry, Reason.HAND_OVER);
  }

  private boolean dropNextCollected() {
    Entry entry = postponed == null ? entries.pollCollected() : null;
    if (entry != null && entry.locked) {
      postponed = entry;
    } else if (entry != null) {
      examine(entry, Reason.SUSPECT);
    }
    return entry != null;
  }

  private boolean expireNext() {
    Timers timers = ledger.timersIfAny();
    int slot = timers == null ? Timers.NONE : timers.pollDue(ledger.now());
    if (slot != Timers.NONE) {
      examine(ledger.slots().entry(slot), Reason.TIMER);
    }
    return slot != Timers.NONE;
  }

  /** Locks an entry and deals with it. Returns whether it is now to be handed to the policy. */
  boolean examine(Entry entry, Reason reason) {
    entry.lock();
    try {
      boolean forPolicy = examineLocked(entry, reason);
      entry.unlock();
      return forPolicy;
    } catch (Throwable failure) {
      entry.locked = false;
      throw failure;
    }
  }

  private boolean examineLocked(Entry entry, Reason reason) {
    Claim claim = Claim.on(entry);
    if (claim == null ? entry.value() == null : claim.value() == null) {
      if (entry.hasSlot()) {
        ledger.releaseEarly(entry);
      }
      return false;
    }
    if (entry.isQueued() || (claim != null && claim.successor() != null)) {
      return false;
    }
    boolean held = claim != null && claim.isHeld();
    if (reason != Reason.VICTIM) {
      return examineResident(entry, claim, held, reason);
    }
    if (held) {
      setAside(entry);
    } else {
      drop(entry, claim, deadlines.of(entry) <= ledger.now() ? Cause.EXPIRED : Cause.SIZE);
    }
    return false;
  }

  private boolean examineResident(Entry entry, @Nullable Claim claim, boolean held, Reason reason) {
    if (reason == Reason.RESCHEDULE) {
      ledger.startTimer(entry);
    } else if (reason == Reason.TAKE_BACK || reason == Reason.HAND_OVER) {
      if (ledger.slots().mustMove(entry.slot())) {
        ledger.cancelTimer(entry);
        ledger.slots().move(entry);
        ledger.startTimer(entry);
      }
      if (entry.isSetAside() && !held) {
        entry.setSetAside(false);
        requireNonNull(ledger.bound()).setAside(-ledger.slots().weight(entry.slot()));
        return true;
      }
      return reason == Reason.HAND_OVER && !entry.isSetAside();
    } else {
      dropIfDead(entry, claim, reason);
    }
    return false;
  }

  private void dropIfDead(Entry entry, @Nullable Claim claim, Reason reason) {
    if (claim != null && claim.writer() != null) {
      // A compute is using the value, and starts the timer again when it ends.
      entry.setTimerStopped(true);
    } else if (entries.isCollected(entry)) {
      drop(entry, claim, Cause.COLLECTED);
    } else if (!(entry instanceof TimedEntry timed)
        || !deadlines.markExpired(timed, ledger.now())) {
      ledger.startTimer(entry);
    } else if (reason == Reason.END_OF_GRACE || deadlines.endOfGrace(timed) <= ledger.now()) {
      drop(entry, claim, Cause.EXPIRED);
    } else {
      entry.setTimerStopped(true);
      ledger.timers().scheduleStale(entry.slot(), ledger.now());
    }
  }

  /** The entry stays in the table, outside the policy, until it is no longer held. */
  private void setAside(Entry entry) {
    if (!entry.isSetAside()) {
      entry.setSetAside(true);
      requireNonNull(ledger.bound()).setAside(ledger.slots().weight(entry.slot()));
    }
  }

  private void drop(Entry entry, @Nullable Claim claim, Cause cause) {
    int weight = ledger.slots().weight(entry.slot());
    RequestLog log = events.requestLog();
    if (log != null && cause == Cause.EXPIRED) {
      log.remove(ledger.slots().hash(entry.slot()), true);
    }
    if (claim != null || events.removalsRunUserCode() || entries.usesReferences()) {
      dropAndReport(entry, cause, weight);
      return;
    }
    // The common case touches neither key nor value, which are rarely in a CPU cache.
    entry.setValue(null);
    ledger.release(entry);
    table.unlink(entry);
    entry.clearKey();
    events.countRemoval(cause, weight);
  }

  /** A load of the key goes on. */
  private void dropAndReport(Entry entry, Cause intended, int weight) {
    K key = entries.keyOf(entry);
    V value = entries.valueOf(entry);
    Cause cause = key == null || value == null ? Cause.COLLECTED : intended;
    Claim claim = Claim.require(entry);
    claim.clearValue();
    ledger.release(entry);
    PinnedValue pinned = claim.pinned();
    if (pinned != null) {
      claim.setPinned(null);
      pinned.leave(PinnedValue.Place.DEPARTED, cause);
      ledger.holdDeparted(pinned.weight());
    } else if (events.removalsRunUserCode()) {
      outbox.add(() -> events.removedAfterEviction(key, value, cause, weight));
      if (key != null && value != null && events.hasEvictionListener()) {
        oweListener(entry, key, () -> events.tellEvictionListener(key, value, cause));
      }
    } else {
      events.countRemoval(cause, weight);
    }
    claim.settle(entry, table);
  }

  /** Makes a call of the eviction listener the writer of a locked placeholder. */
  void oweListener(Entry entry, Object key, Runnable listener) {
    EvictionCall call = new EvictionCall(key, entry, table, listener);
    if (lastCall == null) {
      firstCall = call;
    } else {
      lastCall.next = call;
    }
    lastCall = call;
    Claim.require(entry).setWriter(call);
  }
}
