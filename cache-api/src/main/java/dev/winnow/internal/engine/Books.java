package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.eviction.Bound;
import dev.winnow.internal.table.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Slots;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.TimedEntry;
import dev.winnow.internal.time.Timers;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for values as they arrive and leave: size, bound, timers and reports. The {@link Store}
 * decides which do. Guarded by the write lock.
 */
final class Books<K, V> {
  private final Slots<K> slots;
  private final @Nullable Bound<K> bound;
  private final Reporter<K, V> reporter;
  private final long grace;
  private final Consumer<TimedEntry<K>> onExpiry;

  /** Null until an entry has a deadline. */
  @Nullable Timers<K> timers;

  long size;

  /** The weight of values that have left the map but are still pinned. */
  long departedWeight;

  Books(
      Slots<K> slots,
      @Nullable Bound<K> bound,
      Reporter<K, V> reporter,
      long grace,
      Consumer<TimedEntry<K>> onExpiry) {
    this.slots = slots;
    this.bound = bound;
    this.reporter = reporter;
    this.grace = grace;
    this.onExpiry = onExpiry;
  }

  /** Makes room for a value, and gives it a place with the policy. */
  boolean admit(Entry<K> entry, K key, Charge charge) {
    if (bound != null) {
      if (!bound.fits(charge.weight(), 0)) {
        return false;
      }
      bound.makeRoom(slots.hash(key, entry.hash(), charge), charge.weight());
    }
    if (!entry.hasSlot() && (bound != null || slots.keepsHashes() || entry instanceof TimedEntry)) {
      slots.assign(entry);
    }
    if (entry.hasSlot()) {
      slots.setCharge(entry.slot(), charge);
    }
    if (bound != null) {
      bound.add(entry.slot(), charge.weight());
    }
    size++;
    return true;
  }

  /** Books a new value in place of a claim's old one. */
  void replace(Entry<K> entry, Claim<K, V> claim, V old, V value, Charge charge) {
    if (old != value) {
      depart(entry, claim, old, causeOr(Cause.REPLACED, entry));
    }
    cancelTimer(entry);
    if (bound != null) {
      claim.writing = true;
      bound.update(entry, charge);
      claim.writing = false;
    }
  }

  /** Takes the value from a claim, and off the books. */
  void discard(Entry<K> entry, Claim<K, V> claim, Cause cause) {
    V value = requireNonNull(claim.value);
    claim.value = null;
    claim.refresh = null;
    depart(entry, claim, value, cause);
    vacate(entry, cause);
  }

  /** Reports a value that leaves, or if it is pinned, leaves that to its last release. */
  private void depart(Entry<K> entry, Claim<K, V> claim, V value, Cause cause) {
    PinnedValue<K, V> pinned = claim.pinned;
    if (pinned == null) {
      reporter.removed(requireNonNull(entry.key()), value, cause, weightOf(entry));
      return;
    }
    claim.pinned = null;
    pinned.entry = null;
    pinned.cause = cause;
    pinned.weight = weightOf(entry);
    pinned.counted = true;
    holdDeparted(pinned.weight);
  }

  /** Takes an entry whose value has gone off the books. It keeps its slot until it is unlinked. */
  void vacate(Entry<K> entry, Cause cause) {
    size--;
    cancelTimer(entry);
    if (bound != null) {
      bound.remove(entry.slot());
    }
    RequestLog log = reporter.requestLog;
    if (log != null && (cause == Cause.EXPLICIT || cause == Cause.EXPIRED)) {
      log.remove(slots.hash(entry), cause == Cause.EXPIRED);
    }
  }

  int weightOf(Entry<K> entry) {
    return slots.weight(entry.slot());
  }

  void holdDeparted(long change) {
    departedWeight += change;
    if (bound != null) {
      bound.holdDeparted(change);
    }
  }

  void recountHeld(Entry<K> entry, Claim<K, V> claim) {
    if (bound != null) {
      int held = claim.value != null && claim.isHeld() ? weightOf(entry) : 0;
      bound.hold(held - claim.heldWeight);
      claim.heldWeight = held;
    }
  }

  void startTimer(Entry<K> entry, @Nullable Lifetime lifetime) {
    if (entry instanceof TimedEntry<K> timed) {
      timed.endWrite(lifetime == null ? Lifetime.ENDLESS : lifetime);
      reschedule(entry);
    }
  }

  private void cancelTimer(Entry<K> entry) {
    if (timers != null && entry.hasSlot()) {
      timers.cancel(entry.slot());
    }
  }

  /** Removes what has expired. */
  void expire(long now) {
    if (timers != null) {
      timers.expire(now);
    }
  }

  /** Starts the timer of an entry with a value anew, if it has one. */
  void reschedule(Entry<K> entry) {
    if (entry instanceof TimedEntry) {
      if (timers == null) {
        timers = new Timers<>(slots, grace, onExpiry);
      }
      timers.schedule(entry.slot());
    }
  }

  static Cause causeOr(Cause cause, Entry<?> entry) {
    return entry instanceof TimedEntry<?> timed && timed.deadline() < 0 ? Cause.EXPIRED : cause;
  }

  void logWrite(K key, int hash, Charge charge) {
    RequestLog log = reporter.requestLog;
    if (log != null) {
      log.write(slots.hash(key, hash, charge), charge.weight(), charge.cost());
    }
  }
}
