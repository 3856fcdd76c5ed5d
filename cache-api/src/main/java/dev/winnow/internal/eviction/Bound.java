package dev.winnow.internal.eviction;

import dev.winnow.internal.table.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Slots;
import dev.winnow.spi.PolicyFactory;

/**
 * Keeps the total weight within the maximum, by evicting before anything is added. Entries of
 * weight 0 never reach the policy. Guarded by the write lock.
 */
public final class Bound<K> {
  private final Slots<K> slots;
  private final Hits<K> hits;
  private final Residents residents;
  private PolicyRunner<K> policy;
  private long maximum;
  private long weight;

  /** The part of the weight that eviction cannot free: pinned, or being computed. */
  private long heldWeight;

  public Bound(
      PolicyFactory factory, long maximum, Slots<K> slots, Hits<K> hits, Residents residents) {
    this.slots = slots;
    this.hits = hits;
    this.residents = residents;
    this.policy = new PolicyRunner<>(factory, slots, residents, maximum);
    setMaximum(maximum);
  }

  public long maximum() {
    return maximum;
  }

  public long weight() {
    return weight;
  }

  public PolicyFactory policy() {
    return policy.factory();
  }

  /** Returns whether a weight fits beside what is held, if that were to change by so much. */
  public boolean fits(int newWeight, long heldChange) {
    return maximum > 0 && (newWeight == 0 || newWeight <= maximum - heldWeight - heldChange);
  }

  /** Evicts until a newcomer that {@link #fits} has room. {@link #add} must follow. */
  public void makeRoom(long hash, int newWeight) {
    if (newWeight > 0) {
      dropExpiredDownTo(maximum - newWeight);
      policy.prepare(hash, newWeight);
      evictDownTo(maximum - newWeight);
    }
  }

  public void add(int slot, int newWeight) {
    if (newWeight > 0) {
      weight += newWeight;
      policy.insert(slot);
    }
  }

  public void remove(int slot) {
    weight -= slots.weight(slot);
    policy.remove(slot);
  }

  /** Counts a write to a resident as a hit, changes its charge, and evicts others to fit. */
  public void update(Entry<K> entry, Charge charge) {
    if (entry.countHit()) {
      policy.accept(entry);
    }
    int slot = entry.slot();
    int oldWeight = slots.weight(slot);
    boolean changed = oldWeight != charge.weight() || slots.cost(slot) != charge.cost();
    if (charge.weight() == 0) {
      policy.remove(slot);
    }
    slots.setCharge(slot, charge);
    weight += charge.weight() - oldWeight;
    if (changed && policy.holds(slot)) {
      policy.update(slot, oldWeight);
    }
    trim();
  }

  /** Hands a resident to the policy if it is outside, or evicts it if it can never fit. */
  public void readmit(int slot) {
    if (policy.holds(slot)) {
      return;
    }
    int ownWeight = slots.weight(slot);
    if (maximum == 0 || ownWeight > maximum) {
      residents.evict(slot);
    } else if (ownWeight > 0) {
      policy.prepare(slots.hash(slots.entry(slot)), ownWeight);
      // The policy must not come to hold more than the maximum, even while pins exceed it.
      evictDownTo(maximum);
      policy.insert(slot);
      trim();
    }
  }

  /** Changes the weight that eviction cannot free. */
  public void hold(long change) {
    heldWeight += change;
  }

  /** Changes the weight of values that have left the map but are still pinned. */
  public void holdDeparted(long change) {
    weight += change;
    heldWeight += change;
  }

  /** Evicts until the weight is within the maximum, or nothing more can go. */
  public void trim() {
    dropExpiredDownTo(maximum);
    evictDownTo(maximum);
  }

  public void resize(long newMaximum) {
    setMaximum(newMaximum);
    dropExpiredDownTo(maximum);
    policy.resize(newMaximum);
    evictDownTo(maximum);
  }

  public void deliverHits() {
    hits.drainTo(policy);
  }

  /** Starts an empty policy, to which the caller must {@link #readmit} every resident. */
  public void startPolicy(PolicyFactory factory) {
    policy = new PolicyRunner<>(factory, slots, residents, maximum);
  }

  /** Starts again from recounted weights, with an empty policy. */
  public void restart(long newWeight, long newHeldWeight) {
    weight = newWeight;
    heldWeight = newHeldWeight;
    hits.reset();
    startPolicy(policy.factory());
  }

  private void setMaximum(long newMaximum) {
    maximum = newMaximum;
    slots.expect(slots.isWeighted() ? Long.MAX_VALUE : newMaximum);
  }

  private void dropExpiredDownTo(long target) {
    boolean more = true;
    while (more && weight > target) {
      more = residents.dropExpired();
    }
  }

  private void evictDownTo(long target) {
    boolean more = true;
    while (more && weight > target) {
      more = policy.evictNext();
    }
  }
}
