package dev.winnow.internal.map;

import dev.winnow.internal.events.Cause;
import dev.winnow.internal.events.Events;
import dev.winnow.internal.maintenance.Ledger;
import dev.winnow.internal.table.Entry;

/**
 * Tells the eviction listener of a value that a put or a compute could not keep, since it does not
 * fit or has no time to live. As with any eviction, the key gets no new value meanwhile.
 *
 * <p>A loaded value holds no key. Its callers get it first, and they may well need that key.
 */
final class Refusals<K, V> {
  private final Parts<K, V> parts;
  private final Events<K, V> events;

  Refusals(Parts<K, V> parts) {
    this.parts = parts;
    this.events = parts.events();
  }

  /** Returns whether this write holds its key if its value is not kept. */
  static boolean holdsKey(Write<?, ?> write, Events<?, ?> events) {
    return events.hasEvictionListener()
        && write.value != null
        && write.basis() != Write.Basis.LOAD
        && write.basis() != Write.Basis.REFRESH;
  }

  /** For a write that has left its locked entry empty. */
  void tell(Ledger ledger, Entry entry, Write<K, V> write) {
    K key = write.key;
    Cause cause = write.value == write.oldValue ? write.oldCause : write.refusal;
    if (key != null && cause != null) {
      ledger.oweEvictionListener(
          entry, key, () -> events.tellEvictionListener(key, write.value, cause));
    }
  }

  /** For a key that had no entry. Returns false, and tells nothing, if it has one by now. */
  boolean tellIfAbsent(Entry placeholder, K key, V value, Cause cause, long now) {
    Runnable listener = () -> events.tellEvictionListener(key, value, cause);
    return parts
        .maintenance()
        .write(
            (ledger, own, call) -> linkAndOwe(ledger, own, key, call),
            placeholder,
            listener,
            0,
            now,
            null);
  }

  private boolean linkAndOwe(Ledger ledger, Entry placeholder, K key, Runnable listener) {
    placeholder.lock();
    try {
      boolean linked = parts.table().linkIfAbsent(placeholder);
      if (linked) {
        ledger.oweEvictionListener(placeholder, key, listener);
      }
      return linked;
    } finally {
      placeholder.locked = false;
    }
  }
}
