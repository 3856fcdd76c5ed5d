package dev.winnow.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A mapping: 32 bytes with compressed pointers. */
public class Entry<K> {
  private static final int NO_SLOT = -1;
  private static final VarHandle VALUE =
      Fields.handle(MethodHandles.lookup(), "value", Object.class);

  private final int hash;
  private @Nullable K key;
  private volatile @Nullable Object value;
  private int slot = NO_SLOT;

  // Readers use these two with plain accesses, since a race can only miscount a hit.
  private byte hitsToCap;
  private boolean watched;

  public Entry(K key, int hash) {
    this.key = key;
    this.hash = hash;
  }

  /** Returns the key's hash code at the time of insertion. */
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

  /** Counts a hit, and returns whether the policy also wants to be told. */
  public final boolean countHit() {
    int left = hitsToCap;
    if (left > 0) {
      hitsToCap = (byte) (left - 1);
    }
    return watched;
  }

  /** Returns the counter as its distance from the cap, which readers then need not look up. */
  public final int hitsToCap() {
    return hitsToCap;
  }

  public final void setHitsToCap(int left) {
    hitsToCap = (byte) left;
  }

  public final boolean isWatched() {
    return watched;
  }

  public final void setWatched(boolean watched) {
    this.watched = watched;
  }

  public final int slot() {
    return slot;
  }

  public final boolean hasSlot() {
    return slot != NO_SLOT;
  }

  final void setSlot(int slot) {
    this.slot = slot;
  }

  final void inheritState(Entry<K> other) {
    slot = other.slot;
    hitsToCap = other.hitsToCap;
    watched = other.watched;
  }

  /** In two parts, each small enough to be inlined even where it is rarely called. */
  final boolean hasKey(Object wanted, int wantedHash) {
    return hash == wantedHash && isKey(wanted);
  }

  private boolean isKey(Object wanted) {
    K own = key;
    return own == wanted || (own != null && wanted.equals(own));
  }

  final void clearKey() {
    key = null;
  }
}
