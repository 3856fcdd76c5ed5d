package dev.winnow.internal.map;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.events.Cause;
import dev.winnow.internal.maintenance.Ledger;
import dev.winnow.internal.maintenance.Maintenance;
import dev.winnow.internal.state.Charge;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Entries;
import dev.winnow.internal.state.Flight;
import dev.winnow.internal.state.PinnedValue;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Deadlines;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.TimedEntry;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Write} does to a locked entry. Each transition is tried without the policy's lock
 * first, with no ledger, and gives up before it has changed anything if it needs that lock.
 */
final class Transitions<K, V> {
  /** How an attempt ended. */
  enum Result {
    DONE,
    /** The write's basis no longer holds. */
    OVERTAKEN,
    NEEDS_LEDGER,
    /** The key has a compute under way, or its eviction is being reported. */
    BLOCKED,
    /** The old value has expired or been collected, and must leave in a step of its own. */
    OLD_VALUE_DEAD
  }

  private final Parts<K, V> parts;
  private final Entries<K, V> entries;
  private final Deadlines deadlines;
  private final Maintenance maintenance;

  Transitions(Parts<K, V> parts) {
    this.parts = parts;
    this.entries = parts.entries();
    this.deadlines = parts.deadlines();
    this.maintenance = parts.maintenance();
  }

  Result apply(@Nullable Ledger ledger, Entry entry, Write<K, V> write) {
    if (Claim.isGone(entry)) {
      return Result.OVERTAKEN;
    }
    Claim claim = Claim.require(entry);
    Result result = check(ledger, entry, claim, write);
    if (result == Result.DONE && !change(ledger, entry, claim, write)) {
      result = Result.NEEDS_LEDGER;
    }
    if (result == Result.DONE) {
      finish(entry, claim, write);
      if (ledger != null && claim.value() == null && Refusals.holdsKey(write, parts.events())) {
        new Refusals<>(parts).tell(ledger, entry, write);
      }
    }
    if (entry.value() != null) {
      claim.settle(entry, parts.table());
    }
    return result;
  }

  private Result check(@Nullable Ledger ledger, Entry entry, Claim claim, Write<K, V> write) {
    boolean expired = claim.value() != null && deadlines.of(entry) <= write.now;
    if (!write.isCurrent(claim, expired ? null : entries.fromStored(claim.value()))) {
      return Result.OVERTAKEN;
    }
    Flight writer = claim.writer();
    if (writer != null && write.waitsFor(writer)) {
      return Result.BLOCKED;
    }
    if (writer == null && (expired ? mustLeaveFirst(entry, write) : entries.isCollected(entry))) {
      return Result.OLD_VALUE_DEAD;
    }
    // Even with the lock, the ledger cannot know an entry that was queued a moment ago.
    boolean ledgerMissing = ledger == null ? claim.pinned() != null : entry.isQueued();
    return ledgerMissing ? Result.NEEDS_LEDGER : Result.DONE;
  }

  /** Only a value in its grace is replaced in place, unless a listener must hear of it before. */
  private boolean mustLeaveFirst(Entry entry, Write<K, V> write) {
    return deadlines.endOfGrace((TimedEntry) entry) <= write.now
        || parts.events().hasEvictionListener();
  }

  /** Returns false if it needs the ledger. */
  private boolean change(@Nullable Ledger ledger, Entry entry, Claim claim, Write<K, V> write) {
    V value = write.value;
    boolean keeps = value != null && !hasRunOut(write.lifetime, write.now);
    write.refusal = value != null && !keeps ? Cause.EXPIRED : null;
    if (write.refusal != null && ledger == null && Refusals.holdsKey(write, parts.events())) {
      return false;
    }
    if (value == null || !keeps) {
      return claim.value() == null || empty(ledger, entry, claim, write);
    }
    return claim.value() == null
        ? fill(ledger, entry, claim, write, value)
        : replace(ledger, entry, claim, write, value);
  }

  /** Returns whether a value would have to go the moment that it is stored. */
  boolean hasRunOut(@Nullable Lifetime lifetime, long now) {
    return lifetime != null && lifetime.deadline() <= now && deadlines.grace() == 0;
  }

  private boolean fill(
      @Nullable Ledger ledger, Entry entry, Claim claim, Write<K, V> write, V value) {
    if (entry instanceof TimedEntry timed) {
      deadlines.endWrite(timed, lifetimeOf(write));
    }
    Object stored = entries.toStored(value, entry);
    if (!maintenance.tracks(entry)) {
      maintenance.countUntracked(1);
    } else if (ledger == null) {
      write.queued = maintenance.tryQueueArrival(entry, write.charge);
      if (!write.queued) {
        return false;
      }
    } else if (ledger.admit(entry, write.charge)) {
      ledger.startTimer(entry);
    } else {
      write.refusal = Cause.SIZE;
      return true;
    }
    claim.setValue(stored);
    return true;
  }

  private boolean replace(
      @Nullable Ledger ledger, Entry entry, Claim claim, Write<K, V> write, V value) {
    if (ledger == null && !maintenance.keepsCharge(entry, write.charge)) {
      return false;
    }
    boolean same = entries.fromStored(claim.value()) == value;
    if (!same) {
      depart(ledger, entry, claim, write, Cause.REPLACED);
    }
    if (ledger == null) {
      write.countsAsHit = true;
      write.needsTimer =
          entry instanceof TimedEntry
              && (entry.isTimerStopped() || lifetimeOf(write).deadline() < deadlines.of(entry));
    } else if (!recharge(ledger, entry, claim, write.charge)) {
      write.refusal = same ? null : Cause.SIZE;
      if (same) {
        depart(ledger, entry, claim, write, Cause.SIZE);
      }
      claim.clearValue();
      ledger.release(entry);
      return true;
    }
    Object stored = same ? claim.value() : entries.toStored(value, entry);
    if (entry instanceof TimedEntry timed) {
      deadlines.beginWrite(timed, lifetimeOf(write));
      claim.setValue(stored);
      deadlines.endWrite(timed, lifetimeOf(write));
    } else {
      claim.setValue(stored);
    }
    if (ledger != null) {
      ledger.startTimer(entry);
    }
    return true;
  }

  private boolean recharge(Ledger ledger, Entry entry, Claim claim, Charge charge) {
    PinnedValue pinned = claim.pinned();
    int pinnedWeight = pinned == null ? 0 : pinned.weight();
    int computedWeight = claim.writer() instanceof Compute<?> compute ? compute.heldWeight() : 0;
    if (!ledger.fits(charge.weight(), (long) pinnedWeight + computedWeight)
        || !ledger.recharge(entry, charge)) {
      return false;
    }
    if (pinned != null) {
      maintenance.addPinnedWeight(charge.weight() - pinnedWeight);
      pinned.setWeight(charge.weight());
    }
    return true;
  }

  private boolean empty(@Nullable Ledger ledger, Entry entry, Claim claim, Write<K, V> write) {
    if (ledger == null && maintenance.tracks(entry)) {
      // Only an entry that leaves for good can be queued, so that the order of queues is no matter.
      boolean lastUse =
          write.nextLoad() == null
              && (claim.writer() == null || write.basis() == Write.Basis.COMPUTE);
      write.queued = lastUse && maintenance.tryQueueRemoval(entry);
      if (!write.queued) {
        return false;
      }
    }
    boolean same = write.value != null && entries.fromStored(claim.value()) == write.value;
    boolean replaced = write.value != null || write.nextLoad() != null;
    depart(
        ledger,
        entry,
        claim,
        write,
        same ? Cause.EXPIRED : replaced ? Cause.REPLACED : Cause.EXPLICIT);
    write.refusal = same ? null : write.refusal;
    write.emptied = write.emptied == null && !replaced ? Cause.EXPLICIT : write.emptied;
    claim.clearValue();
    if (write.queued) {
      parts.table().unlink(entry);
      // The policy may yet ask for the entry's hash, which for a Long is the key itself.
      if (!(entry.key() instanceof Long)) {
        entry.clearKey();
      }
    } else if (ledger != null) {
      ledger.release(entry);
    } else {
      maintenance.countUntracked(-1);
    }
    return true;
  }

  /** Notes the old value for the report, or if it is pinned, leaves that to its last release. */
  private void depart(
      @Nullable Ledger ledger, Entry entry, Claim claim, Write<K, V> write, Cause intended) {
    K key = entries.keyOf(entry);
    V value = entries.fromStored(claim.value());
    Cause cause = intended;
    if (key == null || value == null) {
      cause = Cause.COLLECTED;
    } else if (deadlines.of(entry) <= write.now && !countsAsLive(claim, value)) {
      cause = Cause.EXPIRED;
      write.emptied = cause;
    }
    PinnedValue pinned = claim.pinned();
    if (pinned == null) {
      write.oldKey = key;
      write.oldValue = value;
      write.oldWeight = maintenance.weightOf(entry);
      write.oldCause = cause;
    } else {
      claim.setPinned(null);
      pinned.leave(PinnedValue.Place.DEPARTED, cause);
      requireNonNull(ledger).holdDeparted(pinned.weight());
    }
  }

  /**
   * A value that was live when a compute took it has not expired, however long that ran. With an
   * eviction listener, no write gets here unless it or its compute found the value live.
   */
  private boolean countsAsLive(Claim claim, Object value) {
    return parts.events().hasEvictionListener()
        || (claim.writer() instanceof Compute<?> compute && compute.oldValue() == value);
  }

  private void finish(Entry entry, Claim claim, Write<K, V> write) {
    write.committed = true;
    write.needsReadmitting = entry.isSetAside();
    claim.overtake();
    if (write.basis() == Write.Basis.COMPUTE) {
      claim.setWriter(null);
    }
    Flight nextLoad = write.nextLoad();
    if (nextLoad != null) {
      nextLoad.setEntry(entry);
      claim.setLoad(nextLoad);
    }
    boolean stored = claim.value() != null;
    claim.setFuture(stored ? write.future() : null);
    if (write.pins() && write.key != null && write.value != null) {
      int weight = write.charge.weight();
      write.setPinned(
          stored
              ? Pins.add(entry, claim, write.key, write.value, weight, maintenance)
              : Pins.addUnstored(entry, write.key, write.value, weight, write.refusal));
    }
  }

  private static Lifetime lifetimeOf(Write<?, ?> write) {
    return write.lifetime == null ? Lifetime.ENDLESS : write.lifetime;
  }
}
