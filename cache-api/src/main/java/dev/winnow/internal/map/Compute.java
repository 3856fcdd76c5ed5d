package dev.winnow.internal.map;

import dev.winnow.internal.state.Flight;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** A function of the user's that has a key to itself. */
public final class Compute<V> extends Flight {
  private @Nullable V oldValue;
  private @Nullable LongAdder heldTotal;
  private int heldWeight;

  public Compute(Object key) {
    super(key, Thread.currentThread());
  }

  /** Returns the live value that the key had when the compute began. */
  public @Nullable V oldValue() {
    return oldValue;
  }

  void setOldValue(@Nullable V oldValue) {
    this.oldValue = oldValue;
  }

  /** Adds the old value's weight to a total for as long as this compute keeps it from eviction. */
  void hold(int weight, LongAdder total) {
    total.add(weight);
    heldTotal = total;
    heldWeight = weight;
  }

  int heldWeight() {
    return heldWeight;
  }

  @Override
  protected void onDetached() {
    if (heldTotal != null) {
      heldTotal.add(-heldWeight);
      heldTotal = null;
    }
  }
}
