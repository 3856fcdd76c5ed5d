package dev.winnow.internal.engine;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.TimedEntry;
import org.jspecify.annotations.Nullable;

/**
 * Stands in an entry's value field while more is going on than a plain value can tell. With no
 * value of its own it makes the entry a placeholder. It stops lock-free writes, so everything here
 * changes only under the lock; what is volatile is also read without it.
 */
final class Claim<K, V> {
  /** What readers see. */
  volatile @Nullable V value;

  volatile @Nullable Flight<K, V> load;
  volatile @Nullable Flight<K, V> compute;
  volatile @Nullable Refresh<V> refresh;
  @Nullable PinnedValue<K, V> pinned;

  /** Set while a write makes room for the entry's new value. */
  boolean writing;

  /** Set when another entry took this one's place in the table; the claim then never changes. */
  volatile boolean superseded;

  /** What this entry adds to the bound's held weight. */
  int heldWeight;

  Claim(@Nullable V value) {
    this.value = value;
  }

  /** Returns whether the value must not be evicted. */
  boolean isHeld() {
    return writing || compute != null || pinned != null;
  }

  boolean isIdle() {
    return !isHeld() && load == null && refresh == null;
  }

  /** Makes a write win over the load or refresh that is under way. */
  void overtake() {
    if (load != null || refresh != null) {
      load = null;
      refresh = null;
    }
  }

  @SuppressWarnings("unchecked")
  static <K, V> @Nullable Claim<K, V> on(@Nullable Entry<K> entry) {
    return entry != null && entry.value() instanceof Claim<?, ?> claim ? (Claim<K, V>) claim : null;
  }

  /** Returns the entry's value, claimed or not, even if it has expired. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // An entry's value is untyped.
  static <V> @Nullable V valueOf(Entry<?> entry) {
    Object raw = entry.value();
    return (V) (raw instanceof Claim<?, ?> claim ? claim.value : raw);
  }

  /** Returns the value that a reader may see; {@link TimedEntry} explains the two checks. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  static <V> @Nullable V liveValueOf(@Nullable Entry<?> entry, long now) {
    if (!(entry instanceof TimedEntry<?> timed)) {
      return entry == null ? null : valueOf(entry);
    }
    V value = timed.deadline() > now ? valueOf(entry) : null;
    return timed.deadline() > now ? value : null;
  }
}
