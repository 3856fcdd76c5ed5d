package dev.winnow.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A mapping, which is also the node of the hash table: 32 bytes with compressed pointers. */
public class Entry<K> {
  /** The slot of an entry that has none, and so the number of slots there can be. */
  public static final int NO_SLOT = (1 << 27) - 1;

  private static final int COUNTER = 0xF;
  private static final int WATCHED = 0x10;
  private static final int SLOT_SHIFT = 5;
  private static final VarHandle VALUE =
      Fields.handle(MethodHandles.lookup(), "value", Object.class);
  private static final VarHandle NEXT = Fields.handle(MethodHandles.lookup(), "next", Entry.class);

  private final int hash;
  private @Nullable K key;
  private volatile @Nullable Object value;
  private volatile @Nullable Entry<K> next;

  /**
   * Slot, watched flag and hit counter. Readers update it with a plain write, which can undo only a
   * concurrent change of the counter or the flag: the slot is set before any reader sees a value.
   */
  private int state = NO_SLOT << SLOT_SHIFT;

  public Entry(K key, int hash) {
    this.key = key;
    this.hash = hash;
  }

  /** Returns the key's {@linkplain Table#hash table hash} at the time of insertion. */
  public final int hash() {
    return hash;
  }

  /** Returns the key, or null once the entry has left. */
  public final @Nullable K key() {
    return key;
  }

  /** Returns the user's value, a claim that wraps it, or null once the entry has left. */
  public final @Nullable Object value() {
    return value;
  }

  /** Sets the value where no other thread can: a release is enough to publish it. */
  public final void setValue(@Nullable Object newValue) {
    VALUE.setRelease(this, newValue);
  }

  public final boolean compareAndSetValue(@Nullable Object expected, Object newValue) {
    return VALUE.compareAndSet(this, expected, newValue);
  }

  /** Takes the value out, so that a concurrent compare-and-set fails. */
  public final @Nullable Object takeValue() {
    return VALUE.getAndSet(this, (Object) null);
  }

  /** Counts a hit up to the cap, and returns whether the policy also wants to be told. */
  public final boolean countHit(int cap) {
    int seen = state;
    if ((seen & COUNTER) < cap) {
      state = seen + 1;
    }
    return (seen & WATCHED) != 0;
  }

  public final int counter() {
    return state & COUNTER;
  }

  public final void setCounter(int counter) {
    state = (state & ~COUNTER) | (counter & COUNTER);
  }

  public final boolean isWatched() {
    return (state & WATCHED) != 0;
  }

  public final void setWatched(boolean watched) {
    state = watched ? state | WATCHED : state & ~WATCHED;
  }

  /** Clears the counter and the watched flag. */
  public final void forgetHits() {
    state &= ~(COUNTER | WATCHED);
  }

  public final int slot() {
    return state >>> SLOT_SHIFT;
  }

  public final boolean hasSlot() {
    return slot() != NO_SLOT;
  }

  final void setSlot(int slot) {
    state = slot << SLOT_SHIFT;
  }

  final void inheritState(Entry<K> other) {
    state = other.state;
  }

  final boolean hasKey(Object wanted) {
    K own = key;
    return own == wanted || (own != null && wanted.equals(own));
  }

  final void clearKey() {
    key = null;
  }

  final @Nullable Entry<K> next() {
    return next;
  }

  /** Only the lock's holder writes links, so a release is enough. */
  final void setNext(@Nullable Entry<K> entry) {
    NEXT.setRelease(this, entry);
  }
}
