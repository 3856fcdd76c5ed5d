package dev.winnow.internal.engine;

import dev.winnow.internal.table.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.Nanos;
import dev.winnow.internal.time.TimedEntry;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Puts and removals. Each looks at the key and calls the user's code without the lock, then commits
 * if the key's value is still the one it saw, and otherwise starts over.
 */
public final class Writes<K, V> {
  private final Core<K, V> core;
  private final Reads<K, V> reads;

  Writes(Core<K, V> core, Reads<K, V> reads) {
    this.core = core;
    this.reads = reads;
  }

  /** When a write takes effect. */
  enum When {
    ALWAYS,
    ABSENT,
    PRESENT,
    EQUAL
  }

  /** Stores a value, and returns the one it replaces. */
  public @Nullable V put(K key, V value) {
    return write(key, value, When.ALWAYS, null, Nanos.UNSET);
  }

  /** Stores a value that expires after its own time, in nanoseconds. */
  public void put(K key, V value, long timeToLive) {
    if (!core.timed) {
      core.timed = true;
    }
    write(key, value, When.ALWAYS, null, timeToLive);
  }

  /** Removes a key, and returns its value. */
  public @Nullable V remove(K key) {
    V removed = write(key, null, When.ALWAYS, null, Nanos.UNSET);
    if (removed == null) {
      core.reporter.removedAbsent(key);
    }
    return removed;
  }

  /** Removes every entry, one at a time so that the lock stays short. */
  public void clear() {
    core.cleanUp();
    for (Entry<K> entry : core.table) {
      boolean removed = false;
      while (!removed) {
        awaitCompute(core.successorOf(entry));
        removed = core.call(() -> tryRemove(entry));
      }
    }
  }

  /**
   * Stores a value, or with null removes the key, if the condition holds.
   *
   * @return the previous value, except that it is null if {@code EQUAL} does not hold
   */
  @Nullable V write(K key, @Nullable V value, When when, @Nullable Object wanted, long timeToLive) {
    int hash = key.hashCode();
    while (true) {
      Entry<K> entry = core.table.find(key, hash);
      if (entry != null && awaitCompute(entry)) {
        entry = core.table.find(key, hash);
      }
      long now = core.now();
      V current = Claim.liveValueOf(entry, now);
      if (when != When.ALWAYS && !holds(when, current, wanted)) {
        return decline(entry, key, current, when, now);
      }
      if (value == null && entry == null) {
        return null;
      }
      if (entry != null && current != null && value != null && timeToLive == Nanos.UNSET) {
        if (canSwap(entry) && entry.compareAndSetValue(current, value)) {
          core.recordHit(entry);
          core.reporter.swapped(key, hash, current, value);
          return current;
        }
      }
      Charge charge = Charge.UNIT;
      Lifetime lifetime = null;
      if (value != null) {
        charge = core.charges.of(key, value, Nanos.UNSET);
        now = core.charges.areUniform() ? now : core.now();
        Entry<K> replaced = current == null ? null : entry;
        lifetime = core.lifetimes.onWrite(key, value, replaced, timeToLive, now);
      }
      if (commit(key, hash, current, value, charge, lifetime, now)) {
        return current;
      }
    }
  }

  /** Stores a value that came with a bulk load, unless the key has an entry or is being loaded. */
  void offer(K key, V value, long loadNanos) {
    int hash = key.hashCode();
    Charge charge = core.charges.of(key, value, loadNanos);
    long now = core.now();
    Lifetime lifetime = core.lifetimes.onWrite(key, value, null, Nanos.UNSET, now);
    core.run(
        () -> {
          core.books.expire(now);
          if (core.table.find(key, hash) == null) {
            core.store.insert(key, hash, value, charge, lifetime);
          }
        });
  }

  /** Waits while the entry is being computed, and returns whether it was. */
  static <K, V> boolean awaitCompute(@Nullable Entry<K> entry) {
    Claim<K, V> claim = Claim.on(entry);
    Flight<K, V> compute = claim == null ? null : claim.compute;
    if (compute != null) {
      compute.awaitUninterruptibly();
    }
    return compute != null;
  }

  private static boolean holds(When when, @Nullable Object current, @Nullable Object wanted) {
    if (current == null) {
      return when == When.ABSENT;
    }
    return when == When.PRESENT || (when == When.EQUAL && current.equals(wanted));
  }

  private @Nullable V decline(
      @Nullable Entry<K> entry, K key, @Nullable V current, When when, long now) {
    if (when == When.ABSENT && entry != null && current != null) {
      reads.touch(entry, key, current, now);
      core.reporter.read(key, entry.hash(), true, false);
      return current;
    }
    reads.expireIfDue(entry, now);
    return null;
  }

  /** Returns whether a new value changes nothing else: no weight, cost or timer. */
  private boolean canSwap(Entry<K> entry) {
    return core.charges.areUniform() && !(entry instanceof TimedEntry);
  }

  /** Does what {@link Core#call} does, without allocating a lambda on the hottest path. */
  private boolean commit(
      K key,
      int hash,
      @Nullable V expected,
      @Nullable V value,
      Charge charge,
      @Nullable Lifetime lifetime,
      long now) {
    WriteLock lock = core.lock;
    boolean committed;
    ArrayDeque<Runnable> tasks;
    lock.lock();
    try {
      core.enter();
      committed = apply(key, hash, expected, value, charge, lifetime, now);
      tasks = core.leave();
    } catch (Throwable failure) {
      lock.damaged = true;
      lock.holder = WriteLock.FREE;
      throw failure;
    }
    Outbox.deliver(tasks);
    return committed;
  }

  private boolean apply(
      K key,
      int hash,
      @Nullable V expected,
      @Nullable V value,
      Charge charge,
      @Nullable Lifetime lifetime,
      long now) {
    Store<K, V> store = core.store;
    core.books.expire(now);
    Entry<K> entry = store.table.find(key, hash);
    if (entry == null) {
      if (expected == null && value != null) {
        store.insert(key, hash, value, charge, lifetime);
      }
      return expected == null;
    }
    Claim<K, V> claim = store.claim(entry);
    if (claim.compute != null || Claim.liveValueOf(entry, now) != expected) {
      store.settle(entry, claim);
      return false;
    }
    store.write(entry, claim, value, charge, lifetime);
    return true;
  }

  /** Removes by entry, not by key, which may have been mutated. False if it is being computed. */
  private boolean tryRemove(Entry<K> seen) {
    Entry<K> entry = core.successorOf(seen);
    if (entry == null || entry.value() == null) {
      return true;
    }
    Claim<K, V> claim = core.store.claim(entry);
    if (claim.compute == null) {
      core.store.remove(entry, claim);
    }
    return claim.compute == null;
  }
}
