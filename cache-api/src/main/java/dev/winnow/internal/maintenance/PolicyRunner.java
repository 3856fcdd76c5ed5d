package dev.winnow.internal.maintenance;

import dev.winnow.internal.events.StackRoom;
import dev.winnow.internal.table.Entry;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs one policy without trusting it. It knows which slots the policy holds, so it can tell a
 * wrong victim, and can hand them all to a FIFO when the policy fails.
 */
final class PolicyRunner implements PolicyContext {
  private final PolicyFactory factory;
  private final Slots slots;
  private final Residents residents;
  private final SlotSet members = new SlotSet();
  private Policy policy;
  private long maximum;
  private int counterCap;
  private boolean mayEvict;

  /** Creates the policy. If that throws, nothing else has changed. */
  PolicyRunner(PolicyFactory factory, Slots slots, Residents residents, long maximum) {
    this.factory = factory;
    this.slots = slots;
    this.residents = residents;
    this.maximum = Math.max(1, maximum);
    this.policy = factory.create(this);
  }

  PolicyFactory factory() {
    return factory;
  }

  int size() {
    return members.size();
  }

  boolean holds(int slot) {
    return members.contains(slot);
  }

  void prepare(long hash, int weight) {
    callLettingEvict(PolicyCall.PREPARE, hash, weight);
  }

  void insert(int slot) {
    members.add(slot);
    forgetHits(slot);
    call(PolicyCall.INSERT, slot, 0);
  }

  /** Delivers a hit, unless the entry has left the policy since. */
  void hit(Entry entry) {
    int slot = entry.slot();
    if (entry.isWatched() && holds(slot) && slots.entryOrNull(slot) == entry) {
      call(PolicyCall.HIT, slot, 0);
    }
  }

  /** Counts a hit, as a reader does, and delivers it at once. */
  void countHit(Entry entry) {
    if (entry.countHit()) {
      hit(entry);
    }
  }

  /** Returns the first so many entries in the policy's order, or none if it has no order. */
  List<Entry> inOrder(boolean hottestFirst, int limit) {
    List<Entry> entries = new ArrayList<>();
    try {
      policy.visitInOrder(
          hottestFirst, slot -> entries.add(slots.entry(slot)) && entries.size() < limit);
    } catch (Throwable failure) {
      fallBack(failure);
    }
    return entries;
  }

  void update(int slot, int oldWeight) {
    callLettingEvict(PolicyCall.UPDATE, slot, oldWeight);
  }

  /** Takes a slot from the policy, if it holds it. */
  void remove(int slot) {
    if (members.remove(slot)) {
      call(PolicyCall.REMOVE, slot, 0);
    }
  }

  /** Evicts the policy's next victim, and returns false if it holds nothing. */
  boolean evictNext() {
    if (members.isEmpty()) {
      return false;
    }
    int victim;
    try {
      victim = checkVictim(PolicyCall.EVICT.make(policy, 0, 0));
    } catch (Throwable failure) {
      fallBack(failure);
      victim = checkVictim(policy.evict());
    }
    residents.evict(victim);
    return true;
  }

  void resize(long newMaximum) {
    maximum = Math.max(1, newMaximum);
    callLettingEvict(PolicyCall.RESIZE, maximum, 0);
  }

  private void callLettingEvict(PolicyCall call, long first, int second) {
    mayEvict = true;
    call(call, first, second);
    mayEvict = false;
  }

  private void call(PolicyCall call, long first, int second) {
    try {
      call.make(policy, first, second);
    } catch (Throwable failure) {
      fallBack(failure);
    }
  }

  private void forgetHits(int slot) {
    Entry entry = slots.entry(slot);
    entry.setHitsToCap(counterCap);
    entry.setWatched(false);
  }

  private int checkVictim(int slot) {
    if (!members.remove(slot)) {
      throw new IllegalStateException("The policy named slot " + slot + ", which it does not hold");
    }
    return slot;
  }

  private void fallBack(Throwable failure) {
    if (failure instanceof StackOverflowError) {
      // If the caller had all but used up the stack, this throws and the policy is not blamed.
      StackRoom.require(StackRoom.TO_LOAD_CLASSES);
    }
    policy = new FallbackFifo();
    counterCap = 0;
    for (int slot = 0; slot < slots.capacity(); slot++) {
      if (holds(slot)) {
        forgetHits(slot);
        policy.insert(slot);
      }
    }
    residents.policyFailed(factory.toString(), failure);
  }

  @Override
  public long maximum() {
    return maximum;
  }

  @Override
  public boolean isWeighted() {
    return slots.isWeighted();
  }

  @Override
  public int slotCapacity() {
    return slots.capacityForPolicy();
  }

  @Override
  public long hash(int slot) {
    return slots.hash(slot);
  }

  @Override
  public int weight(int slot) {
    return slots.weight(slot);
  }

  @Override
  public double cost(int slot) {
    return slots.cost(slot);
  }

  @Override
  public void countHitsUpTo(int cap) {
    counterCap = checkCount(cap);
  }

  private static int checkCount(int count) {
    if (count < 0 || count > MAX_COUNTER) {
      throw new IllegalArgumentException(
          "A counter and its cap must be from 0 to " + MAX_COUNTER + ", but got " + count);
    }
    return count;
  }

  @Override
  public int counter(int slot) {
    // A reader's late write may bring back a distance from an earlier policy's cap.
    return Math.max(0, counterCap - slots.entry(slot).hitsToCap());
  }

  @Override
  public void setCounter(int slot, int value) {
    slots.entry(slot).setHitsToCap(counterCap - checkCount(value));
  }

  @Override
  public void watch(int slot, boolean watched) {
    slots.entry(slot).setWatched(watched);
  }

  @Override
  public void evict(int slot) {
    if (!mayEvict) {
      throw new IllegalStateException("A policy may evict only in prepare, update and resize");
    }
    residents.evict(checkVictim(slot));
  }
}
