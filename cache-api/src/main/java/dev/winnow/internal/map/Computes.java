package dev.winnow.internal.map;

import dev.winnow.internal.events.StackRoom;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Damage;
import dev.winnow.internal.state.Entries;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Nanos;
import dev.winnow.internal.time.TimeToLive;
import dev.winnow.internal.time.TimedEntry;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The map view's atomic updates. The key is claimed while the function runs under no lock: its
 * writers wait, its readers get the old value, and it is not evicted.
 */
public final class Computes<K, V> {
  private enum Start {
    BEGUN,
    DECLINED,
    TRY_AGAIN
  }

  private final Parts<K, V> parts;
  private final Entries<K, V> entries;
  private final Damage damage;
  private final Claims<K, V> claims;
  private final Reads<K, V> reads;
  private final Store<K, V> store;

  public Computes(Parts<K, V> parts, Claims<K, V> claims, Reads<K, V> reads, Store<K, V> store) {
    this.parts = parts;
    this.entries = parts.entries();
    this.damage = parts.damage();
    this.claims = claims;
    this.reads = reads;
    this.store = store;
  }

  /** Returns the key's value after the function, which runs only if the condition holds. */
  public @Nullable V compute(
      K key,
      When when,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      @Nullable TimeToLive own) {
    Compute<V> compute = new Compute<>(key);
    if (!begin(compute, key, when, true)) {
      return compute.oldValue();
    }
    Write<K, V> write;
    try {
      write = when == When.ABSENT ? load(key, function) : update(compute, key, function, own);
    } catch (Throwable failure) {
      try {
        cancel(compute);
      } catch (Throwable overflow) {
        compute.abandoned = true;
        damage.found = true;
      }
      throw failure;
    }
    try {
      finish(compute, write);
    } catch (Throwable failure) {
      compute.abandoned = true;
      damage.found = true;
      throw failure;
    }
    store.report(write);
    return write.value;
  }

  /**
   * Has the key to itself while the step runs, but lets a load of the key go on.
   *
   * @param step returns the write to make, or null to change nothing
   * @param committed runs after that write, before any listener
   */
  public void exclusively(
      K key, Function<Compute<V>, @Nullable Write<K, V>> step, Runnable committed) {
    StackRoom.require(StackRoom.TO_CLEAN_UP);
    Compute<V> compute = new Compute<>(key);
    begin(compute, key, When.ALWAYS, false);
    Write<K, V> write = null;
    try {
      write = step.apply(compute);
    } finally {
      if (write == null) {
        cancel(compute);
      }
    }
    if (write != null) {
      finish(compute, write);
      committed.run();
      store.report(write);
    }
  }

  private Write<K, V> update(
      Compute<V> compute,
      K key,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      @Nullable TimeToLive own) {
    V old = compute.oldValue();
    V value = function.apply(key, old);
    return store.prepare(key, value, old == null ? null : compute.entry(), own, Nanos.UNSET, 0);
  }

  /** Counts as a load in the statistics. */
  private Write<K, V> load(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    long start = parts.stopwatch();
    long end;
    V value = null;
    try {
      value = function.apply(key, null);
    } finally {
      end = parts.stopwatch();
      parts.events().loaded(value != null, end - start);
    }
    return store.prepare(key, value, null, null, Math.max(0, end - start), end);
  }

  /** Returns false, with the key's value as the old one, if the condition does not hold. */
  private boolean begin(Compute<V> compute, K key, When when, boolean overtakes) {
    int hash = entries.hash(key);
    // The caller of computeIfAbsent has just missed, so there is no need to look again.
    Entry entry = when == When.ABSENT ? null : entries.find(key, hash);
    for (; ; entry = entries.find(key, hash)) {
      if (entry == null && when == When.PRESENT) {
        return false;
      }
      if (entry == null || !claims.awaitWriter(entry)) {
        long now = entry == null ? 0 : dropExpired(entry);
        Start start;
        try {
          start =
              entry == null
                  ? beginAbsent(compute, key, hash)
                  : begin(compute, entry, when, overtakes, now);
        } catch (Throwable failure) {
          compute.abandoned = true;
          damage.found = true;
          throw failure;
        }
        if (start != Start.TRY_AGAIN) {
          return start == Start.BEGUN;
        }
      }
    }
  }

  /** Has a dead value reported before the function runs, and returns the time. */
  private long dropExpired(Entry entry) {
    long now = parts.deadlines().nowFor(entry);
    boolean canDie = entry instanceof TimedEntry || entries.usesReferences();
    if (canDie && entries.liveValueOf(entry, now) == null && Claim.storedIn(entry) != null) {
      if (parts.events().hasEvictionListener()) {
        parts.maintenance().dropEvenIfStale(entry, now, null);
      } else {
        reads.dropIfDead(entry, now);
      }
    }
    return now;
  }

  private Start beginAbsent(Compute<V> compute, K key, int hash) {
    Entry entry = claims.newPlaceholder(key, hash);
    compute.setOldValue(null);
    compute.setEntry(entry);
    Claim.require(entry).setWriter(compute);
    return claims.link(entry) ? Start.BEGUN : Start.TRY_AGAIN;
  }

  private Start begin(Compute<V> compute, Entry entry, When when, boolean overtakes, long now) {
    return claims.edit(
        entry,
        Start.TRY_AGAIN,
        claim -> {
          if (claim.writer() != null) {
            return Start.TRY_AGAIN;
          }
          V old = entries.liveValueOf(entry, now);
          compute.setOldValue(old);
          if (when == (old == null ? When.PRESENT : When.ABSENT)) {
            return Start.DECLINED;
          }
          if (old == null && claim.value() != null && parts.events().hasEvictionListener()) {
            // It died after dropExpired looked, and the listener must hear of it before the result.
            return Start.TRY_AGAIN;
          }
          compute.setEntry(entry);
          claim.setWriter(compute);
          LongAdder computedWeight = parts.maintenance().computedWeight();
          if (computedWeight != null && claim.value() != null && claim.pinned() == null) {
            compute.hold(parts.maintenance().weightOf(entry), computedWeight);
          }
          if (overtakes) {
            claim.overtake();
          }
          return Start.BEGUN;
        });
  }

  private void finish(Compute<V> compute, Write<K, V> write) {
    store.commit(compute.entry(), write.endingCompute(compute));
    compute.withdraw();
  }

  private void cancel(Compute<V> compute) {
    Entry entry = compute.entry();
    boolean passedOver =
        claims.edit(
            entry,
            false,
            claim -> {
              claim.setWriter(null);
              return entry.isSetAside() || entry.isTimerStopped();
            });
    compute.withdraw();
    if (passedOver) {
      long now = parts.deadlines().nowIfInUse();
      parts.maintenance().dropIfDead(entry, now);
      parts.maintenance().readmit(entry, now, null);
    }
  }
}
