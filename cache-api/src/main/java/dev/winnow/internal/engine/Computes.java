package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.engine.Writes.When;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Nanos;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The map view's atomic updates. The key is claimed while the function runs without the lock: its
 * writers wait, its readers get the old value, and it is not evicted.
 */
final class Computes<K, V> {
  private final Core<K, V> core;
  private final Reads<K, V> reads;

  Computes(Core<K, V> core, Reads<K, V> reads) {
    this.core = core;
    this.reads = reads;
  }

  /** Returns the key's value after the function, which runs only if the condition holds. */
  @Nullable V compute(
      K key,
      When when,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Flight<K, V> flight = new Flight<>(key, key.hashCode(), Thread.currentThread());
    try {
      while (true) {
        Entry<K> entry = core.table.find(key, flight.hash);
        Writes.awaitCompute(entry);
        long now = core.now();
        reads.expireIfDue(entry, now);
        if (core.call(() -> begin(flight, when, now))) {
          return flight.entry == null ? flight.value : run(flight, when, function);
        }
      }
    } finally {
      if (flight.entry != null && !flight.ended) {
        flight.abandoned = true;
        core.lock.damaged = true;
      }
    }
  }

  /** Notes the old value, and claims the key if the condition holds. False means try again. */
  private boolean begin(Flight<K, V> flight, When when, long now) {
    Entry<K> entry = core.store.claim(flight.key, flight.hash);
    Claim<K, V> claim = core.store.claim(entry);
    boolean free = claim.compute == null;
    flight.value = Claim.liveValueOf(entry, now);
    if (free && when != (flight.value == null ? When.PRESENT : When.ABSENT)) {
      flight.entry = entry;
      claim.compute = flight;
      claim.overtake();
    }
    core.store.settle(entry, claim);
    return free;
  }

  private @Nullable V run(
      Flight<K, V> flight,
      When when,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    K key = flight.key;
    V old = flight.value;
    boolean loads = when == When.ABSENT;
    long start = loads ? core.stopwatch() : 0;
    long nanos;
    long now;
    V value = null;
    try {
      try {
        value = function.apply(key, old);
      } finally {
        nanos = loads ? Math.max(0, core.stopwatch() - start) : Nanos.UNSET;
        if (loads) {
          core.reporter.loaded(value != null, nanos);
        }
      }
      if (value != null) {
        flight.charge = core.charges.of(key, value, nanos);
      }
      now = core.now();
      if (value != null) {
        Entry<K> replaced = old == null ? null : flight.entry;
        flight.lifetime = core.lifetimes.onWrite(key, value, replaced, Nanos.UNSET, now);
      }
    } catch (Throwable failure) {
      core.run(() -> cancel(flight));
      throw failure;
    }
    flight.value = value;
    core.run(() -> finish(flight, now));
    return value;
  }

  private void finish(Flight<K, V> flight, long now) {
    core.books.expire(now);
    Entry<K> entry = requireNonNull(flight.entry);
    core.store.write(entry, release(flight, entry), flight.value, flight.charge, flight.lifetime);
  }

  private void cancel(Flight<K, V> flight) {
    Entry<K> entry = requireNonNull(flight.entry);
    Claim<K, V> claim = release(flight, entry);
    if (claim.value != null) {
      core.books.reschedule(entry);
    }
    core.store.settle(entry, claim);
  }

  private Claim<K, V> release(Flight<K, V> flight, Entry<K> entry) {
    Claim<K, V> claim = core.store.claim(entry);
    claim.compute = null;
    core.outbox.addUrgent(flight::end);
    return claim;
  }
}
