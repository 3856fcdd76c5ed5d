package dev.winnow.internal.engine;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Table;
import dev.winnow.internal.time.RenewableEntry;
import dev.winnow.internal.time.TimedEntry;
import org.jspecify.annotations.Nullable;

/** Looking a key up. It takes the lock only to remove an entry that it finds expired. */
public final class Reads<K, V> {
  private final Core<K, V> core;
  private final Table<K> table;
  private final Refreshes<K, V> refreshes;
  private final @Nullable Reporter<K, V> reporter;

  Reads(Core<K, V> core, Refreshes<K, V> refreshes) {
    this.core = core;
    this.table = core.table;
    this.refreshes = refreshes;
    this.reporter = core.reporter.watchesReads() ? core.reporter : null;
  }

  /**
   * Returns the key's value, as a request.
   *
   * @param counted whether the statistics count it
   */
  public @Nullable V get(K key, boolean counted) {
    int hash = key.hashCode();
    if (reporter == null) {
      return get(key, hash);
    }
    V value = get(key, hash);
    reporter.read(key, hash, value != null, counted);
    return value;
  }

  /** Returns the key's value, and leaves no trace with the policy or the timers. */
  @Nullable V peek(Object key) {
    Entry<K> entry = table.find(key, key.hashCode());
    return Claim.liveValueOf(entry, core.nowFor(entry));
  }

  /** Returns the key's value as a hit, but reports nothing. */
  @Nullable V get(K key, int hash) {
    Entry<K> entry = table.find(key, hash);
    if (entry == null) {
      return null;
    }
    if (entry instanceof TimedEntry<K> timed) {
      return getTimed(timed, key);
    }
    V value = Claim.valueOf(entry);
    if (value != null && entry.countHit()) {
      core.queueHit(entry);
    }
    return value;
  }

  /** Counts a hit on a live value that the caller got in another way. */
  void touch(Entry<K> entry, K key, V value, long now) {
    if (entry instanceof RenewableEntry<K> renewable) {
      renew(renewable, key, value, now);
    }
    core.recordHit(entry);
  }

  /** Has an expired value removed, and so reported, by the caller that found it. */
  void expireIfDue(@Nullable Entry<K> entry, long now) {
    if (entry instanceof TimedEntry<K> timed) {
      long deadline = timed.deadline();
      if (deadline >= 0 && deadline <= now && Claim.valueOf(entry) != null) {
        core.run(() -> core.books.expire(now));
      }
    }
  }

  private @Nullable V getTimed(TimedEntry<K> entry, K key) {
    long now = core.lifetimes.now();
    V value = Claim.liveValueOf(entry, now);
    if (value == null) {
      // Only under the lock can an expired value be told from one that is being overwritten.
      value = entry.deadline() < 0 || Claim.valueOf(entry) == null ? null : recheck(entry, now);
      if (value == null) {
        return null;
      }
    }
    touch(entry, key, value, now);
    return entry instanceof RenewableEntry<K> renewable && renewable.refreshAt() <= now
        ? refreshes.onRead(renewable, key, value, now)
        : value;
  }

  private @Nullable V recheck(TimedEntry<K> entry, long now) {
    return core.<@Nullable V>call(
        () -> {
          core.books.expire(now);
          return Claim.liveValueOf(entry, now);
        });
  }

  private void renew(RenewableEntry<K> entry, K key, V value, long now) {
    long deadline;
    long renewed;
    do {
      deadline = entry.deadline();
      if (deadline <= now || Claim.valueOf(entry) != value) {
        return;
      }
      renewed = core.lifetimes.onRead(entry, key, value, deadline, now);
    } while (renewed != deadline && !entry.renew(deadline, renewed));
    if (renewed < deadline) {
      core.run(
          () -> {
            if (Claim.valueOf(entry) != null) {
              core.books.reschedule(entry);
            }
          });
    }
  }
}
