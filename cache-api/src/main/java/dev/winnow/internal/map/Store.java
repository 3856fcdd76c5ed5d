package dev.winnow.internal.map;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.events.Cause;
import dev.winnow.internal.events.Outbox;
import dev.winnow.internal.events.RequestLog;
import dev.winnow.internal.maintenance.Ledger;
import dev.winnow.internal.maintenance.Maintenance;
import dev.winnow.internal.state.Charge;
import dev.winnow.internal.state.Damage;
import dev.winnow.internal.table.Backoff;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Deadlines;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.TimeToLive;
import dev.winnow.internal.time.TimedEntry;
import org.jspecify.annotations.Nullable;

/**
 * Every write to a key goes through here in three steps: {@link #prepare} calls the user's
 * functions, {@link #commit} takes the locks, and {@link #report} runs the listeners.
 */
public final class Store<K, V> {
  private final Parts<K, V> parts;
  private final Deadlines deadlines;
  private final Maintenance maintenance;
  private final Damage damage;
  private final Claims<K, V> claims;
  private final Transitions<K, V> transitions;
  private final Maintenance.Step<Write<K, V>, Transitions.Result> attemptWithLedger = this::attempt;

  public Store(Parts<K, V> parts, Claims<K, V> claims) {
    this.parts = parts;
    this.deadlines = parts.deadlines();
    this.maintenance = parts.maintenance();
    this.damage = parts.damage();
    this.claims = claims;
    this.transitions = new Transitions<>(parts);
  }

  /**
   * Returns a write of a value, or with null a removal.
   *
   * @param replaced the entry, if it has a live value
   * @param loadNanos how long the value took to load, or {@link Nanos#UNSET}
   * @param justNow the time if the caller has just read it, or else 0
   */
  public Write<K, V> prepare(
      K key,
      @Nullable V value,
      @Nullable Entry replaced,
      @Nullable TimeToLive own,
      long loadNanos,
      long justNow) {
    Charge charge = value == null ? Charge.UNIT : parts.charges().of(key, value, loadNanos);
    // A lifetime starts when the value is stored, however long it took to weigh.
    long now =
        justNow != 0 && parts.charges().areUniform() && deadlines.isInUse()
            ? justNow
            : deadlines.nowIfInUse();
    Lifetime lifetime =
        value == null ? null : parts.lifetimes().onWrite(key, value, replaced, own, now);
    return new Write<>(key, value, charge, lifetime, now);
  }

  /** Makes the write take effect, unless it has been overtaken. It may wait for a compute. */
  public boolean commit(Entry entry, Write<K, V> write) {
    // A loaded value needs room, so unless it can be queued it needs the policy's lock.
    boolean needsLedger =
        write.basis() == Write.Basis.LOAD
            && write.value != null
            && maintenance.tracks(entry)
            && !maintenance.isBatching();
    for (int attempts = 0; ; attempts++) {
      Transitions.Result result =
          needsLedger
              ? maintenance.write(
                  attemptWithLedger, entry, write, write.charge.weight(), write.now, write)
              : attempt(null, entry, write);
      if (result == Transitions.Result.DONE) {
        followUp(entry, write);
        return true;
      }
      if (result == Transitions.Result.OVERTAKEN) {
        return false;
      }
      if (result == Transitions.Result.BLOCKED) {
        if (write.basis() != Write.Basis.LOAD) {
          // The wait may be long, and what was evicted so far need not share it.
          write.deliver();
        }
        claims.awaitWriter(entry);
      } else if (result == Transitions.Result.OLD_VALUE_DEAD) {
        maintenance.dropEvenIfStale(entry, write.now, write);
      } else if (needsLedger) {
        Backoff.pause(attempts);
      }
      needsLedger |= result == Transitions.Result.NEEDS_LEDGER;
    }
  }

  private Transitions.Result attempt(@Nullable Ledger ledger, Entry entry, Write<K, V> write) {
    Transitions.Result result;
    entry.lock();
    try {
      result = transitions.apply(ledger, entry, write);
      entry.unlock();
    } catch (Throwable failure) {
      damage.found = true;
      entry.locked = false;
      throw failure;
    }
    if (ledger != null && write.needsReadmitting) {
      write.needsReadmitting = false;
      ledger.readmit(entry);
    }
    return result;
  }

  /** Tells the policy level what a write without its lock has changed. */
  private void followUp(Entry entry, Write<K, V> write) {
    try {
      if (write.countsAsHit) {
        maintenance.recordHit(entry);
      }
      if (write.needsTimer) {
        maintenance.reschedule(entry, write.now, write);
      }
      if (write.needsReadmitting) {
        maintenance.readmit(entry, write.now, write);
      }
      if (write.queued) {
        maintenance.drainIfDue(write.now, write);
      }
    } catch (Throwable failure) {
      damage.found = true;
      throw failure;
    }
  }

  /** Tells the log, the statistics and the listeners what came of a write, committed or not. */
  public void report(Write<K, V> write) {
    if (parts.events().requestLog() != null && write.committed) {
      log(write.key != null ? write.key : write.oldKey, write.emptied, write.value, write.charge);
    }
    write.deliver();
    if (write.oldCause != null) {
      tell(write, write.oldKey, write.oldValue, write.oldCause, write.oldWeight);
    }
    if (write.committed && write.refusal != null && !write.pins()) {
      tell(write, write.key, write.value, write.refusal, write.charge.weight());
    }
  }

  private void tell(
      Write<K, V> write, @Nullable K key, @Nullable V value, Cause cause, int weight) {
    if (value == write.value && Refusals.holdsKey(write, parts.events())) {
      parts.events().removedAfterEviction(key, value, cause, weight);
    } else {
      parts.events().removed(key, value, cause, weight);
    }
  }

  /**
   * Returns what the listener must hear of a loaded value that was overtaken, since listeners close
   * things: nothing, if that very value is the key's own.
   */
  private @Nullable Cause causeOfOvertaken(Write<K, V> write) {
    Entry entry = parts.entries().find(requireNonNull(write.key));
    if (write.value == null || (entry != null && write.value == parts.entries().valueOf(entry))) {
      return null;
    }
    return parts.entries().liveValueOf(entry, write.now) == null ? Cause.EXPLICIT : Cause.REPLACED;
  }

  /** Has {@link #report}, or the release of the write's pin, tell of a value that was overtaken. */
  public void discard(Entry entry, Write<K, V> write) {
    K key = requireNonNull(write.key);
    Cause cause = causeOfOvertaken(write);
    if (write.pins() && write.value != null) {
      write.setPinned(Pins.addUnstored(entry, key, write.value, write.charge.weight(), cause));
    } else {
      write.oldKey = key;
      write.oldValue = write.value;
      write.oldWeight = write.charge.weight();
      write.oldCause = cause;
    }
  }

  /**
   * Adds a mapping, unless its key has an entry. It allocates nothing but that entry.
   *
   * @param deferred collects a load's notifications; null for a put, which delivers its own
   */
  boolean insert(
      K key,
      int hash,
      V value,
      Charge charge,
      @Nullable Lifetime lifetime,
      long now,
      @Nullable Outbox deferred) {
    Cause refusal = Cause.EXPIRED;
    if (!transitions.hasRunOut(lifetime, now)) {
      Entry entry = parts.entries().newEntry(key, hash, lifetime != null);
      entry.setValue(parts.entries().toStored(value, entry));
      if (lifetime != null) {
        deadlines.endWrite((TimedEntry) entry, lifetime);
      }
      Maintenance.Insertion insertion = link(entry, charge, now, deferred);
      if (insertion != Maintenance.Insertion.STORED) {
        // Or a cleared reference would have it removed as if it were resident.
        entry.setValue(null);
      }
      if (insertion == Maintenance.Insertion.KEY_PRESENT) {
        return false;
      }
      refusal = insertion == Maintenance.Insertion.NO_ROOM ? Cause.SIZE : null;
    }
    if (refusal != null
        && deferred == null
        && parts.events().hasEvictionListener()
        && !new Refusals<>(parts)
            .tellIfAbsent(claims.newPlaceholder(key, hash), key, value, refusal, now)) {
      return false;
    }
    if (parts.events().requestLog() != null) {
      log(key, null, value, charge);
    }
    if (refusal != null) {
      reportRefusal(key, value, refusal, charge.weight(), deferred);
    }
    return true;
  }

  /** Adds the mapping of a write, unless its key has an entry. */
  public boolean insert(Write<K, V> write) {
    K key = requireNonNull(write.key);
    int hash = parts.entries().hash(key);
    Entry present = parts.entries().find(key, hash);
    if (present != null && parts.entries().liveValueOf(present, write.now) == null) {
      maintenance.dropEvenIfStale(present, write.now, write);
      present = parts.entries().find(key, hash);
    }
    return present == null
        && insert(
            key, hash, requireNonNull(write.value), write.charge, write.lifetime, write.now, write);
  }

  private Maintenance.Insertion link(
      Entry entry, Charge charge, long now, @Nullable Outbox deferred) {
    try {
      if (maintenance.tracks(entry)) {
        return maintenance.insert(entry, charge, now, deferred);
      }
      maintenance.repairIfDamaged();
      if (!parts.table().linkIfAbsent(entry)) {
        return Maintenance.Insertion.KEY_PRESENT;
      }
      maintenance.countUntracked(1);
      return Maintenance.Insertion.STORED;
    } catch (Throwable failure) {
      damage.found = true;
      throw failure;
    }
  }

  private void reportRefusal(K key, V value, Cause cause, int weight, @Nullable Outbox deferred) {
    if (deferred == null) {
      parts.events().removedAfterEviction(key, value, cause, weight);
    } else {
      deferred.add(() -> parts.events().removed(key, value, cause, weight));
    }
  }

  /** Tells the request log that a key lost its value, or was written, or both. */
  void log(@Nullable K key, @Nullable Cause emptied, @Nullable V value, Charge charge) {
    RequestLog log = parts.events().requestLog();
    if (log == null || key == null) {
      return;
    }
    long hash = parts.charges().hashOf(key, parts.entries().hash(key));
    if (emptied != null) {
      log.remove(hash, emptied == Cause.EXPIRED);
    }
    if (value != null) {
      log.write(hash, charge.weight(), charge.cost());
    }
  }
}
