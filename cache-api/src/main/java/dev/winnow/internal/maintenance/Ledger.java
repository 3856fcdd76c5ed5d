package dev.winnow.internal.maintenance;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.state.Charge;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Table;
import dev.winnow.internal.time.Deadlines;
import dev.winnow.internal.time.Nanos;
import dev.winnow.internal.time.TimedEntry;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps slots, bound and timers in step as values arrive and leave. Only the holder of the policy's
 * lock can reach it.
 */
public final class Ledger {
  private final Slots slots;
  private final Totals totals;
  private final Deadlines deadlines;
  private final Evictor<?, ?> evictor;
  private final @Nullable Bound bound;
  private final long maximumEntryWeight;

  /** Null until an entry has a deadline. */
  private @Nullable Timers timers;

  private @Nullable Handover handover;

  /** The latest time that any thread has brought, since the timers cannot turn back. */
  private long now;

  private long departedWeight;

  // Removals that are still queued, but whose room was taken early. The stripe counts them too.
  private int earlySize;
  private long earlyWeight;

  <K, V> Ledger(
      Limits limits,
      Slots slots,
      Totals totals,
      Deadlines deadlines,
      Function<Ledger, Evictor<K, V>> evictorFor) {
    this.slots = slots;
    this.totals = totals;
    this.deadlines = deadlines;
    this.maximumEntryWeight = limits.maximumEntryWeight();
    this.evictor = evictorFor.apply(this);
    PolicyFactory policy = limits.policy();
    this.bound = policy == null ? null : new Bound(policy, limits.maximum(), slots, evictor);
  }

  /**
   * Makes room for the value of a locked or unlinked entry, and gives it a slot.
   *
   * @return false if it cannot fit
   */
  public boolean admit(Entry entry, Charge charge) {
    if (!fits(charge.weight(), 0)) {
      return false;
    }
    boolean hasRoom = place(entry, charge);
    if (!hasRoom) {
      release(entry);
    }
    return hasRoom;
  }

  /**
   * Returns whether a weight fits beside the values that are pinned or being computed.
   *
   * @param ownHeldWeight what the value itself adds to those
   */
  public boolean fits(int weight, long ownHeldWeight) {
    if (bound == null) {
      return true;
    }
    long room = bound.maximum() - (totals.heldWeight() - ownHeldWeight);
    return bound.maximum() > 0 && weight <= maximumEntryWeight && (weight == 0 || weight <= room);
  }

  /**
   * Counts a write to a locked resident as a hit, changes its charge, and evicts others to fit. Its
   * timer is stopped.
   *
   * @return false if it cannot fit after all, and must be released
   */
  public boolean recharge(Entry entry, Charge charge) {
    cancelTimer(entry);
    if (bound == null) {
      return true;
    }
    evictor.spare(entry.slot());
    boolean fits = bound.update(entry, charge);
    evictor.spare(Policy.NONE);
    return fits;
  }

  /** Takes an entry whose value has gone from the policy and the timers, and frees its slot. */
  public void release(Entry entry) {
    int slot = entry.slot();
    if (slot < 0) {
      totals.addUntracked(-1);
      return;
    }
    cancelTimer(entry);
    if (bound != null) {
      bound.remove(slot, entry.isSetAside());
    }
    entry.setSetAside(false);
    entry.clearSlot();
    slots.release(slot);
  }

  /**
   * Has the eviction listener called once the lock is released. Until it returns, the key of the
   * locked placeholder gets no value.
   */
  public void oweEvictionListener(Entry placeholder, Object key, Runnable listener) {
    evictor.oweListener(placeholder, key, listener);
  }

  /** Lets a larger entry take the place of a locked one. Neither has a timer yet. */
  public void transfer(Entry entry, Entry successor) {
    if (successor.hasSlot()) {
      slots.transfer(successor);
    } else if (Claim.storedIn(entry) != null) {
      slots.assign(successor, Charge.UNIT);
      totals.addUntracked(-1);
    }
  }

  /** Starts the timer of a resident anew, if it has a deadline. The entry is locked, or new. */
  public void startTimer(Entry entry) {
    if (entry instanceof TimedEntry && entry.hasSlot()) {
      timers().schedule(entry.slot(), now);
      if (entry.isTimerStopped()) {
        entry.setTimerStopped(false);
      }
    }
  }

  /** Changes the weight of values that have left the map but are still pinned. */
  public void holdDeparted(long change) {
    departedWeight += change;
    if (bound != null) {
      bound.holdDeparted(change);
    }
  }

  /** Hands an entry that is not locked back to the policy, if it is set aside for no reason. */
  public void readmit(Entry entry) {
    if (bound != null && evictor.takeBack(entry)) {
      bound.readmit(entry.slot());
    }
  }

  /** Links a new entry that has its value, and makes room for it first. */
  Maintenance.Insertion insert(Entry entry, Charge charge) {
    Table table = evictor.table();
    // Looks first, so that two puts of one key do not both evict for it.
    if (table.find(requireNonNull(entry.key()), entry.hash()) != null) {
      return Maintenance.Insertion.KEY_PRESENT;
    }
    if (!admit(entry, charge)) {
      return Maintenance.Insertion.NO_ROOM;
    }
    startTimer(entry);
    if (!table.linkIfAbsent(entry)) {
      release(entry);
      return Maintenance.Insertion.KEY_PRESENT;
    }
    return Maintenance.Insertion.STORED;
  }

  /** Takes in an entry that is resident already, even if no room can be made. */
  void admitQueued(Entry entry, Charge charge) {
    int hits = PolicyContext.MAX_COUNTER - entry.hitsToCap();
    place(entry, charge);
    if (entry instanceof TimedEntry) {
      timers().schedule(entry.slot(), now);
    }
    for (; bound != null && hits > 0; hits--) {
      bound.policy().countHit(entry);
    }
    evictor.dropIfCollected(entry);
  }

  /** Finishes a removal that was queued. */
  void releaseQueued(Entry entry, int weight) {
    // Its remover may not have unlocked it yet, and would overwrite the flags.
    evictor.releaseIfGone(entry);
    earlySize--;
    earlyWeight -= weight;
  }

  /** Frees the slot of an entry whose removal a stripe still counts. */
  void releaseEarly(Entry entry) {
    earlySize++;
    earlyWeight += slots.weight(entry.slot());
    release(entry);
  }

  private boolean place(Entry entry, Charge charge) {
    if (bound == null) {
      slots.assign(entry, charge);
      return true;
    }
    boolean hasRoom = bound.makeRoom(slots.hash(entry, charge), charge.weight());
    bound.add(slots.assign(entry, charge), charge.weight());
    return hasRoom;
  }

  void cancelTimer(Entry entry) {
    if (timers != null && entry instanceof TimedEntry) {
      timers.cancel(entry.slot());
    }
  }

  boolean hasTimerIfNeeded(Entry entry) {
    return deadlines.of(entry) == Nanos.NEVER || (timers != null && timers.contains(entry.slot()));
  }

  void advanceTo(long time) {
    if (time > now) {
      now = time;
    }
  }

  void publish() {
    long size = (long) slots.count() + earlySize;
    totals.publish(
        size,
        bound == null ? size : bound.weight() + earlyWeight,
        bound == null ? Long.MAX_VALUE : bound.maximum());
  }

  /** Starts again after {@link Repair} has given the slots their entries back. */
  void restart(long residentWeight) {
    timers = null;
    earlySize = 0;
    earlyWeight = 0;
    evictor.spare(Policy.NONE);
    if (bound != null) {
      bound.restart(residentWeight, departedWeight);
    }
    beginHandover();
  }

  /** Starts a walk that hands every resident to the policy, and moves it if the slots shrink. */
  void beginHandover() {
    handover = new Handover(this);
  }

  /** Takes a step of the walk, which hands over at least this weight. False if none is left. */
  boolean advanceHandover(int weight) {
    if (handover != null && !handover.step(weight)) {
      handover = null;
    }
    return handover != null;
  }

  // What the reserve asks.

  /** Returns about how many entries the full cache holds, or 0 if it cannot have a reserve. */
  long expectedEntries() {
    if (bound == null) {
      return Long.MAX_VALUE;
    }
    return bound.hasFixedSets() ? 0 : bound.maximum() / meanWeight();
  }

  /** Returns the weight to allow for so many newcomers: at most one of so many equal shares. */
  long weightOf(int newcomers, int shares) {
    long wanted = slots.isWeighted() ? 2L * newcomers * meanWeight() : newcomers;
    return bound == null ? wanted : Math.min(wanted, bound.maximum() / shares);
  }

  private long meanWeight() {
    return bound == null || !slots.isWeighted()
        ? 1
        : Math.max(1, bound.weight() / Math.max(1, slots.count()));
  }

  boolean tryReserve(long weight) {
    return bound == null
        || (handover == null
            && bound.canReserve(weight, totals.heldWeight())
            && bound.reserve(weight));
  }

  void giveBackReserve() {
    if (bound != null) {
      bound.giveBackReserve();
    }
  }

  boolean needsReserveFor(long weight) {
    return bound != null && bound.needsReserveFor(weight, totals.heldWeight());
  }

  boolean isOverLimit() {
    return bound != null && bound.weight() > bound.limit();
  }

  // The parts, for the rest of this package.

  long now() {
    return now;
  }

  long departedWeight() {
    return departedWeight;
  }

  Totals totals() {
    return totals;
  }

  Slots slots() {
    return slots;
  }

  @Nullable Bound bound() {
    return bound;
  }

  Evictor<?, ?> evictor() {
    return evictor;
  }

  @Nullable Timers timersIfAny() {
    return timers;
  }

  Timers timers() {
    if (timers == null) {
      timers = new Timers(slots, deadlines);
    }
    return timers;
  }
}
