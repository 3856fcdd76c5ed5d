package dev.winnow.internal.engine;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Nanos;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How loads of every kind begin and end: one key or many, on the caller's thread or as a future.
 * Loads that ran together end in one hold of the lock, so that no listener runs between them.
 */
final class Landings<K, V> {
  private final Core<K, V> core;

  Landings(Core<K, V> core) {
    this.core = core;
  }

  /**
   * Makes the flight the key's load, unless there is something else to wait for.
   *
   * @return the flight to run or wait for, or null if the key has a value after all
   */
  @Nullable Flight<K, V> begin(Flight<K, V> flight) {
    long now = core.now();
    return core.<@Nullable Flight<K, V>>call(
        () -> {
          Entry<K> entry = core.store.claim(flight.key, flight.hash);
          Claim<K, V> claim = core.store.claim(entry);
          Flight<K, V> result = null;
          if (Claim.liveValueOf(entry, now) == null) {
            if (claim.compute == null && claim.load == null) {
              flight.entry = entry;
              claim.load = flight;
            }
            result = claim.compute != null ? claim.compute : claim.load;
          }
          core.store.settle(entry, claim);
          return result;
        });
  }

  /**
   * Stores what a loader returned, except where a write came first, and releases the waiters.
   *
   * @param start the {@linkplain Core#stopwatch stopwatch} when the loader began
   * @param values gives each key's value, or null if there is none
   */
  void succeed(List<Flight<K, V>> flights, long start, Function<K, @Nullable V> values) {
    long nanos = Math.max(0, core.stopwatch() - start);
    boolean found = false;
    long now;
    try {
      for (Flight<K, V> flight : flights) {
        V value = values.apply(flight.key);
        flight.value = value;
        if (value != null) {
          found = true;
          flight.charge = core.charges.of(flight.key, value, nanos / flights.size());
        }
      }
      now = core.now();
      for (Flight<K, V> flight : flights) {
        V value = flight.value;
        if (value != null) {
          flight.lifetime = core.lifetimes.onWrite(flight.key, value, null, Nanos.UNSET, now);
        }
      }
    } catch (Throwable failure) {
      fail(flights, start, failure);
      return;
    }
    core.reporter.loaded(found, nanos);
    core.run(
        () -> {
          core.books.expire(now);
          flights.forEach(this::land);
        });
  }

  /** Gives the waiters the loader's failure, or an expired value where one is kept for that. */
  void fail(List<Flight<K, V>> flights, long start, Throwable failure) {
    core.reporter.loaded(false, core.stopwatch() - start);
    long now = core.now();
    core.run(
        () -> {
          core.books.expire(now);
          flights.forEach(flight -> crash(flight, failure));
        });
  }

  /** Ends loads without an outcome, so that their waiters start over. */
  void withdraw(List<Flight<K, V>> flights) {
    core.run(
        () -> {
          for (Flight<K, V> flight : flights) {
            Entry<K> entry = flight.entry;
            Claim<K, V> claim = detach(flight);
            if (entry != null && claim != null) {
              core.store.settle(entry, claim);
            }
          }
        });
  }

  private void land(Flight<K, V> flight) {
    Entry<K> entry = flight.entry;
    Claim<K, V> claim = detach(flight);
    V value = flight.value;
    flight.hasOutcome = true;
    if (entry == null || claim == null) {
      flight.overtaken = true;
      pinUnstored(flight, Cause.EXPLICIT);
    } else if (value == null || !flight.pinning) {
      core.store.write(entry, claim, value, flight.charge, flight.lifetime);
    } else {
      boolean reported = core.store.tryStore(entry, claim, value, flight.charge, flight.lifetime);
      if (claim.value == value) {
        flight.pinned = Pins.add(entry, claim, flight.key, value);
      } else {
        pinUnstored(flight, reported ? null : Cause.SIZE);
      }
      core.store.settle(entry, claim);
    }
  }

  private void crash(Flight<K, V> flight, Throwable failure) {
    Entry<K> entry = flight.entry;
    Claim<K, V> claim = detach(flight);
    V stale = claim == null || failure instanceof Error ? null : claim.value;
    flight.value = stale;
    flight.failure = stale == null ? failure : null;
    flight.hasOutcome = true;
    if (entry == null || claim == null) {
      return;
    }
    if (stale != null) {
      core.reporter.servedStale();
      flight.pinned = flight.pinning ? Pins.add(entry, claim, flight.key, stale) : null;
    }
    core.store.settle(entry, claim);
  }

  /** Ends the flight, and returns its entry's claim unless a write has overtaken it. */
  private @Nullable Claim<K, V> detach(Flight<K, V> flight) {
    core.outbox.addUrgent(flight::end);
    Claim<K, V> claim = Claim.on(flight.entry);
    if (claim == null || claim.load != flight) {
      return null;
    }
    claim.load = null;
    return claim;
  }

  private void pinUnstored(Flight<K, V> flight, @Nullable Cause cause) {
    V value = flight.value;
    if (flight.pinning && value != null) {
      flight.pinned = Pins.addUnstored(flight.key, value, cause, flight.charge.weight());
    }
  }
}
