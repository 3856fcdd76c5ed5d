package dev.winnow.internal.engine;

import dev.winnow.internal.eviction.StackRoom;
import dev.winnow.internal.table.Entry;
import org.jspecify.annotations.Nullable;

/** Keeps values from being evicted or reported while they are in use. */
public final class Pins<K, V> {
  /** Small calls that take as much stack as handing out a pin and releasing it. */
  private static final int RELEASE_DEPTH = 256;

  private final Core<K, V> core;
  private final Reads<K, V> reads;

  Pins(Core<K, V> core, Reads<K, V> reads) {
    this.core = core;
    this.reads = reads;
  }

  /** Gets and pins the key's value in one step. */
  public @Nullable PinnedValue<K, V> pinIfPresent(K key) {
    // Nobody could repair a pin that was lost to an overflow, so overflow before taking it.
    StackRoom.require(RELEASE_DEPTH);
    int hash = key.hashCode();
    return pin(key, hash, reads.get(key, true));
  }

  /** Pins the value that a read returned or, if that has changed since, the key's new one. */
  @Nullable PinnedValue<K, V> pin(K key, int hash, @Nullable V read) {
    if (read == null) {
      return null;
    }
    long now = core.now();
    return core.<@Nullable PinnedValue<K, V>>call(
        () -> {
          Entry<K> entry = core.table.find(key, hash);
          if (entry == null) {
            return null;
          }
          Claim<K, V> claim = core.store.claim(entry);
          V value = Claim.liveValueOf(entry, now);
          PinnedValue<K, V> pinned = value == null ? null : add(entry, claim, key, value);
          core.store.settle(entry, claim);
          return pinned;
        });
  }

  /** Gives up one pin. The last one lets the value be evicted, or reports it if it has left. */
  public void release(PinnedValue<K, V> pinned) {
    long now = core.now();
    core.run(
        () -> {
          core.books.expire(now);
          if (--pinned.pins == 0) {
            free(pinned);
          }
        });
  }

  /** Pins a claimed entry's value. Under the lock; the caller settles the entry. */
  static <K, V> PinnedValue<K, V> add(Entry<K> entry, Claim<K, V> claim, K key, V value) {
    PinnedValue<K, V> pinned = claim.pinned;
    if (pinned == null) {
      pinned = new PinnedValue<>(key, value);
      pinned.entry = entry;
      claim.pinned = pinned;
    }
    pinned.pins++;
    return pinned;
  }

  /** Pins a loaded value that was not stored, so that the listener still hears of it in the end. */
  static <K, V> PinnedValue<K, V> addUnstored(K key, V value, @Nullable Cause cause, int weight) {
    PinnedValue<K, V> pinned = new PinnedValue<>(key, value);
    pinned.pins = 1;
    pinned.cause = cause;
    pinned.weight = weight;
    return pinned;
  }

  private void free(PinnedValue<K, V> pinned) {
    Entry<K> entry = pinned.entry;
    if (entry != null) {
      Claim<K, V> claim = core.store.claim(entry);
      claim.pinned = null;
      core.store.settle(entry, claim);
      return;
    }
    if (pinned.counted) {
      core.books.holdDeparted(-pinned.weight);
    }
    if (pinned.cause != null) {
      core.reporter.removed(pinned.key, pinned.value, pinned.cause, pinned.weight);
    }
  }
}
