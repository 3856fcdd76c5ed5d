package dev.winnow.internal.maintenance;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.events.Events;
import dev.winnow.internal.events.Nesting;
import dev.winnow.internal.events.Outbox;
import dev.winnow.internal.state.Charge;
import dev.winnow.internal.state.Damage;
import dev.winnow.internal.state.Entries;
import dev.winnow.internal.table.Classes;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Table;
import dev.winnow.internal.time.Deadlines;
import dev.winnow.internal.time.TimedEntry;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The way into the policy level, and the only class that takes and releases its lock.
 *
 * <p>While writers do not collide, each takes the lock and evicts for itself, exactly as the
 * simulator does. Once they do, they queue their changes in the {@link Reserve}.
 */
public final class Maintenance {
  /** How many expired entries a writer removes in passing, beside those whose room it needs. */
  private static final int EXPIRED_A_WRITE = 8;

  /** Work for the holder of the lock. It takes its arguments so that it need capture nothing. */
  public interface Step<T, R> {
    R apply(Ledger ledger, Entry entry, T argument);
  }

  /** What became of a new entry. */
  public enum Insertion {
    STORED,
    KEY_PRESENT,
    NO_ROOM
  }

  /** Why a thread wants the lock. */
  private enum Errand {
    WRITE,
    /** To drain its stripe of the reserve, if the lock is free. */
    BATCH,
    /** To deliver its hits, if the lock is free. */
    HITS,
    OTHER
  }

  /** For steps that concern no entry. */
  private static final Entry NO_ENTRY = new Entry(new Object(), 0);

  static {
    Classes.initialize(
        MethodHandles.lookup(), EvictionCall.class, PolicyCall.class, Stripe.class, Timers.class);
  }

  private final PolicyLock lock = new PolicyLock();
  private final HitBuffer hits = new HitBuffer();
  private final Damage damage;
  private final Table table;
  private final Deadlines deadlines;
  private final Reserve reserve;
  private final Totals totals;
  private final Slots slots;
  private final Housekeeping housekeeping;
  private final BiFunction<Runnable, Long, Future<?>> scheduler;
  private final boolean bounded;
  private final long maximumEntryWeight;

  @GuardedBy("lock")
  private final Ledger ledger;

  @GuardedBy("lock")
  private @Nullable Alarm alarm;

  public <K, V> Maintenance(
      Limits limits,
      Batching batching,
      BiFunction<Runnable, Long, Future<?>> scheduler,
      Table table,
      Entries<K, V> entries,
      Deadlines deadlines,
      Events<K, V> events,
      Damage damage) {
    this.damage = damage;
    this.table = table;
    this.deadlines = deadlines;
    this.reserve = new Reserve(batching);
    this.totals = new Totals(limits);
    this.slots = new Slots(limits);
    this.bounded = limits.policy() != null;
    this.maximumEntryWeight = limits.maximumEntryWeight();
    this.ledger =
        new Ledger(
            limits,
            slots,
            totals,
            deadlines,
            owner -> new Evictor<>(owner, table, entries, deadlines, events));
    this.housekeeping = new Housekeeping(this, reserve, table, limits.policy());
    this.scheduler = scheduler;
  }

  public Housekeeping housekeeping() {
    return housekeeping;
  }

  // Without the lock.

  /** Returns the number of entries, which is exact when no write is under way. */
  public long size() {
    boolean open = reserve.isOpen();
    long published = totals.size();
    long pending = reserve.pendingSize();
    return slots.isWeighted() ? Math.max(0, published + pending) : sum(published, pending, open);
  }

  public long weight() {
    boolean open = reserve.isOpen();
    return sum(totals.weight(), reserve.pendingWeight(), open);
  }

  /** The parts are read one after another, so their sum can show a figure that never was. */
  private long sum(long published, long pending, boolean wasOpen) {
    long sum = Math.max(0, published + pending);
    return wasOpen || pending != 0 ? Math.min(sum, totals.maximum()) : sum;
  }

  public long maximum() {
    return totals.maximum();
  }

  /** Returns whether the policy level must know of the entry's value. */
  public boolean tracks(Entry entry) {
    return bounded || entry instanceof TimedEntry;
  }

  /** Counts a value that arrives in an entry that is not tracked, or with -1 one that leaves it. */
  public void countUntracked(int change) {
    totals.addUntracked(change);
  }

  /** Returns whether this thread's changes can be queued. */
  public boolean isBatching() {
    return reserve.ownStripe() != null;
  }

  /** Returns whether {@link #weightOf} knows the weight of a locked entry. */
  public boolean knowsWeightOf(Entry entry) {
    return !entry.isQueued() || !slots.isWeighted();
  }

  public int weightOf(Entry entry) {
    return slots.weight(entry.slot());
  }

  /** Returns whether a new value with this charge changes nothing for a locked entry's policy. */
  public boolean keepsCharge(Entry entry, Charge charge) {
    if (!bounded || slots.areUniform()) {
      return true;
    }
    int slot = entry.slot();
    return slot >= 0 && slots.weight(slot) == charge.weight() && slots.cost(slot) == charge.cost();
  }

  /** Returns the weight of the values that computes are using; null if there are no weights. */
  public @Nullable LongAdder computedWeight() {
    return totals.computedWeight();
  }

  public void addPinnedWeight(long change) {
    totals.addPinnedWeight(change);
  }

  /** Takes a place in the reserve for the value that a locked placeholder is about to get. */
  public boolean tryQueueArrival(Entry entry, Charge charge) {
    return tryQueue(Stripe.Change.FILL, entry, charge);
  }

  /** Makes a locked entry leave, if its removal can be queued. The caller unlinks it. */
  public boolean tryQueueRemoval(Entry entry) {
    // The slot first: a queued entry can get one at any moment, and has no known weight before.
    return entry.hasSlot()
        && tryQueue(
            Stripe.Change.REMOVE,
            entry,
            slots.isWeighted() ? new Charge(weightOf(entry), 1, 0) : Charge.UNIT);
  }

  private boolean tryQueue(Stripe.Change change, Entry entry, Charge charge) {
    Stripe stripe = reserve.ownStripe();
    return stripe != null
        && charge.weight() <= maximumEntryWeight
        && stripe.tryAdd(change, entry, charge, table);
  }

  // With the lock, where it is needed. No entry may be locked.

  /** Hands this thread's queued changes to the policy, if there are enough and the lock is free. */
  public void drainIfDue(long now, @Nullable Outbox deferred) {
    Stripe stripe = reserve.ownStripe();
    if (stripe != null && stripe.isHalfFull()) {
      locked(Errand.BATCH, (unused, none, nothing) -> true, NO_ENTRY, true, 0, now, deferred);
    }
  }

  /** Links a new entry that has its value, and makes room for it first. */
  public Insertion insert(Entry entry, Charge charge, long now, @Nullable Outbox deferred) {
    if (tryQueue(Stripe.Change.LINK, entry, charge)) {
      drainIfDue(now, deferred);
      return Insertion.STORED;
    }
    return write(Ledger::insert, entry, charge, charge.weight(), now, deferred);
  }

  /**
   * Runs a writer's step under the lock.
   *
   * @param weight the most weight that the step adds
   * @param deferred collects the notifications, or is null to have them delivered before returning
   */
  public <T, R> R write(
      Step<T, R> step, Entry entry, T argument, int weight, long now, @Nullable Outbox deferred) {
    return requireNonNull(locked(Errand.WRITE, step, entry, argument, weight, now, deferred));
  }

  /** Counts a hit. With one thread none is lost: a full queue is drained and offered to again. */
  public void recordHit(Entry entry) {
    if (entry.countHit()) {
      queueHit(entry);
    }
  }

  public void queueHit(Entry entry) {
    try {
      if (!hits.offer(entry)) {
        locked(Errand.HITS, (unused, hit, buffer) -> buffer.offer(hit), entry, hits, 0, 0, null);
      }
    } catch (Throwable failure) {
      damage.found = true;
      throw failure;
    }
  }

  /** Removes the entry's value if it has been collected, or has expired and its grace is over. */
  public void dropIfDead(Entry entry, long now) {
    examine(entry, Evictor.Reason.SUSPECT, now, null);
  }

  /** As {@link #dropIfDead}, without waiting for the end of the grace. */
  public void dropEvenIfStale(Entry entry, long now, @Nullable Outbox deferred) {
    examine(entry, Evictor.Reason.END_OF_GRACE, now, deferred);
  }

  /** Starts the timer of an entry anew, after its deadline was brought forward. */
  public void reschedule(Entry entry, long now, @Nullable Outbox deferred) {
    examine(entry, Evictor.Reason.RESCHEDULE, now, deferred);
  }

  /** Hands an entry that was set aside back to the policy, if it is no longer held. */
  public void readmit(Entry entry, long now, @Nullable Outbox deferred) {
    write(
        (locked, own, nothing) -> {
          locked.readmit(own);
          return true;
        },
        entry,
        true,
        0,
        now,
        deferred);
  }

  /** Repairs the cache if an error has damaged it. */
  public void repairIfDamaged() {
    if (damage.found) {
      run(unused -> true);
    }
  }

  /** Frees the key of a flight whose owner could not end it. */
  public void repair() {
    damage.found = true;
    run(unused -> true);
  }

  private void examine(Entry entry, Evictor.Reason reason, long now, @Nullable Outbox deferred) {
    Step<Evictor.Reason, Boolean> step = (locked, own, why) -> locked.evictor().examine(own, why);
    locked(Errand.OTHER, step, entry, reason, 0, now, deferred);
  }

  /** Runs one bounded step of a longer job under the lock. */
  <R> R run(Function<Ledger, R> job) {
    Step<Function<Ledger, R>, R> step = (locked, none, own) -> own.apply(locked);
    return requireNonNull(
        locked(Errand.OTHER, step, NO_ENTRY, job, 0, deadlines.nowIfInUse(), null));
  }

  /**
   * Returns the step's result, or null if the errand was optional and the lock was taken.
   *
   * <p>It is kept longer than the 325 bytes that HotSpot inlines, for the reason that {@link
   * PolicyCall} gives: callers are then compiled without the policy level.
   */
  @SuppressWarnings("GuardedBy") // The checker knows only locks that are released by a call.
  private <T, R> @Nullable R locked(
      Errand errand,
      Step<T, R> step,
      Entry entry,
      T argument,
      int weight,
      long now,
      @Nullable Outbox deferred) {
    boolean waited = !lock.tryLock();
    if (waited) {
      if (errand == Errand.BATCH) {
        reserve.noteCollision();
      }
      if (errand == Errand.BATCH || errand == Errand.HITS) {
        return null;
      }
      lock.lock();
    }
    R result;
    Outbox notices;
    EvictionCall calls = null;
    // No call may come between taking the lock and the try, since it could overflow the stack.
    try {
      try {
        ledger.advanceTo(now);
        if (damage.found) {
          damage.found = false;
          hits.reset();
          Repair.run(ledger, reserve, table, totals);
        }
        deliverHits(waited);
        if (errand != Errand.HITS) {
          reserve.drainStripeOf(entry, ledger);
        }
        if (errand == Errand.WRITE || errand == Errand.BATCH) {
          keepUp(errand, waited, weight);
        }
        result = step.apply(ledger, entry, argument);
        notices = leave(errand, deferred);
        calls = ledger.evictor().takeCalls();
      } catch (Throwable failure) {
        damage.found = true;
        throw failure;
      } finally {
        lock.held = false;
        lock.wakeNext();
      }
      if (calls != null && deferred != null) {
        deferred.beforeEvictionListener();
      }
      for (; calls != null; calls = calls.next) {
        Nesting.run(calls::hurry);
      }
    } catch (Throwable failure) {
      for (; calls != null; calls = calls.next) {
        calls.abandoned = true;
        damage.found = true;
      }
      throw failure;
    }
    if (deferred == null && notices != null) {
      notices.deliver();
    }
    return result;
  }

  @GuardedBy("lock")
  private void deliverHits(boolean waited) {
    Bound bound = ledger.bound();
    if (bound != null) {
      if (waited) {
        hits.noteDelayedWriter();
      }
      hits.drainTo(bound.policy());
    }
  }

  /** Does a writer's share of the work that nobody asks for. */
  @GuardedBy("lock")
  private void keepUp(Errand errand, boolean waited, int weight) {
    ledger.advanceHandover(weight);
    ledger.evictor().dropDead(errand == Errand.WRITE ? EXPIRED_A_WRITE : Batching.MOST_PLACES);
    reserve.serveWriter(ledger, waited, weight);
  }

  @GuardedBy("lock")
  private @Nullable Outbox leave(Errand errand, @Nullable Outbox deferred) {
    ledger.publish();
    Outbox outbox = ledger.evictor().outbox();
    Timers timers = ledger.timersIfAny();
    if (reserve.isOpen() && ledger.now() > 0) {
      // Queued entries have no timers yet, and their threads may write no more.
      alarm().setFor(ledger.now(), ledger.now(), outbox);
    } else if (errand == Errand.OTHER && alarm != null && (timers == null || timers.isEmpty())) {
      alarm.cancel(outbox);
    } else if (timers != null) {
      alarm().setFor(timers.nextDue(), ledger.now(), outbox);
    }
    return outbox.moveTo(deferred);
  }

  @GuardedBy("lock")
  private Alarm alarm() {
    if (alarm == null) {
      alarm = new Alarm(scheduler, deadlines, housekeeping::cleanUp);
    }
    return alarm;
  }
}
