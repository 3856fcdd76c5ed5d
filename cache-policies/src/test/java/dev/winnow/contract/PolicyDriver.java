package dev.winnow.contract;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * Runs a policy as a cache would, on {@code long} keys, and throws an {@link AssertionError} as
 * soon as the policy breaks a rule of the SPI.
 */
public final class PolicyDriver implements PolicyContext {
  /** A policy that asks more questions than this about each slot, in one call, is spinning. */
  private static final int QUESTIONS_PER_SLOT = 2_000;

  private enum Call {
    CONSTRUCTOR,
    PREPARE,
    INSERT,
    HIT,
    UPDATE,
    REMOVE,
    EVICT,
    RESIZE
  }

  private static final class Entry {
    long key;
    int slot;
    int weight;
    double cost;
    int counter;
    boolean watched;
  }

  private final Map<Long, Entry> byKey = new HashMap<>();
  private final List<Entry> bySlot = new ArrayList<>();
  private final Deque<Integer> freeSlots = new ArrayDeque<>();
  private final List<Long> victims = new ArrayList<>();
  private final boolean weighted;
  private final LongUnaryOperator hasher;
  private final Policy policy;
  private long maximum;
  private long totalWeight;
  private int slotCapacity;
  private int counterCap;
  private boolean readersRace;
  private Call call = Call.CONSTRUCTOR;
  private long questions;
  private Entry lastVictim;

  /** Creates a driver that counts entries, and uses each key as its own hash. */
  public PolicyDriver(PolicyFactory factory, long maximum) {
    this(factory, maximum, false, key -> key);
  }

  /** Creates a driver. Unless it is weighted, every weight must be 1. */
  public PolicyDriver(
      PolicyFactory factory, long maximum, boolean weighted, LongUnaryOperator hasher) {
    this.maximum = maximum;
    this.weighted = weighted;
    this.hasher = hasher;
    this.policy = factory.create(this);
  }

  /** Requests each key in turn, and returns the number of hits. */
  public int replay(long... keys) {
    int hits = 0;
    for (long key : keys) {
      hits += request(key) ? 1 : 0;
    }
    return hits;
  }

  /** Requests a key of weight 1 and cost 1, and returns whether it hit. */
  public boolean request(long key) {
    return request(key, 1, 1);
  }

  /**
   * Reads a key, stores it with this weight and cost if it is absent, and returns whether it hit.
   */
  public boolean request(long key, int weight, double cost) {
    Entry entry = byKey.get(key);
    if (entry == null) {
      insert(key, weight, cost);
      return false;
    }
    if (entry.counter < counterCap) {
      entry.counter++;
    }
    if (entry.watched) {
      enter(Call.HIT).hit(entry.slot);
    }
    return true;
  }

  /** Writes a key, which changes its weight and cost if it is resident. */
  public void write(long key, int weight, double cost) {
    if (weight > maximum) {
      remove(key);
    } else if (request(key, weight, cost)) {
      update(byKey.get(key), weight, cost);
    }
  }

  /** Removes a key, if it is resident. */
  public void remove(long key) {
    Entry entry = byKey.get(key);
    if (entry != null) {
      enter(Call.REMOVE).remove(entry.slot);
      release(entry);
    }
  }

  /** Changes the maximum, and evicts down to it. */
  public void resize(long newMaximum) {
    maximum = newMaximum;
    enter(Call.RESIZE).resize(newMaximum);
    makeRoom(0);
  }

  /** Asks for a victim with no newcomer announced, and returns whether there was one. */
  public boolean evictOne() {
    int slot = enter(Call.EVICT).evict();
    if (slot != Policy.NONE) {
      evicted(slot);
    } else if (!byKey.isEmpty()) {
      throw new AssertionError("evict() named no victim, but the policy holds " + residents());
    }
    return slot != Policy.NONE;
  }

  /** Asks for a victim and inserts it again, as a cache does with one that was pinned. */
  public void evictAndReinsert() {
    if (evictOne()) {
      insert(lastVictim.key, lastVictim.weight, lastVictim.cost);
    }
  }

  /** Evicts until the policy says that it is empty, and returns the victims in order. */
  public List<Long> drain() {
    int before = victims.size();
    boolean more = true;
    while (more) {
      more = evictOne();
    }
    return List.copyOf(victims.subList(before, victims.size()));
  }

  /** Makes counters read as if other threads raised them as fast as the policy lowers them. */
  public void letReadersRace(boolean race) {
    readersRace = race;
  }

  /** Returns a view of the resident keys. */
  public Set<Long> residents() {
    return Collections.unmodifiableSet(byKey.keySet());
  }

  /** Returns a view of every key evicted so far, in order. */
  public List<Long> victims() {
    return Collections.unmodifiableList(victims);
  }

  /** Returns the total weight of the residents. */
  public long totalWeight() {
    return totalWeight;
  }

  private void insert(long key, int weight, double cost) {
    if (weight < 1 || (weight > 1 && !weighted)) {
      throw new IllegalArgumentException(
          "A weight is at least 1, and exactly 1 unless the driver is weighted, but got " + weight);
    }
    if (weight > maximum) {
      return;
    }
    enter(Call.PREPARE).prepare(hasher.applyAsLong(key), weight);
    makeRoom(weight);
    Entry entry = new Entry();
    entry.key = key;
    entry.slot = freeSlots.isEmpty() ? newSlot() : freeSlots.pop();
    entry.weight = weight;
    entry.cost = cost;
    byKey.put(key, entry);
    bySlot.set(entry.slot, entry);
    totalWeight += weight;
    enter(Call.INSERT).insert(entry.slot);
  }

  private void update(Entry entry, int weight, double cost) {
    int oldWeight = entry.weight;
    if (weight == oldWeight && cost == entry.cost) {
      return;
    }
    entry.weight = weight;
    entry.cost = cost;
    totalWeight += weight - oldWeight;
    enter(Call.UPDATE).update(entry.slot, oldWeight);
    makeRoom(0);
    if (!byKey.containsKey(entry.key)) {
      // An entry that is made heavier evicts others, not itself.
      insert(entry.key, weight, cost);
    }
  }

  private int newSlot() {
    bySlot.add(null);
    if (bySlot.size() > slotCapacity) {
      slotCapacity += 1 + slotCapacity / 2;
    }
    return bySlot.size() - 1;
  }

  private void makeRoom(int weight) {
    while (totalWeight > maximum - weight) {
      evictOne();
    }
  }

  private void evicted(int slot) {
    lastVictim = resident(slot, "evicted");
    victims.add(lastVictim.key);
    release(lastVictim);
  }

  private void release(Entry entry) {
    byKey.remove(entry.key);
    bySlot.set(entry.slot, null);
    freeSlots.push(entry.slot);
    totalWeight -= entry.weight;
  }

  private Policy enter(Call next) {
    call = next;
    questions = 0;
    return policy;
  }

  private Entry resident(int slot, String use) {
    if (++questions > QUESTIONS_PER_SLOT * (bySlot.size() + 1L)) {
      throw broken("never ended; bound every sweep");
    }
    if (slot < 0 || slot >= bySlot.size() || bySlot.get(slot) == null) {
      throw broken(use + " slot " + slot + ", which it does not hold");
    }
    return bySlot.get(slot);
  }

  private int checkCounter(int value) {
    if (value < 0 || value > MAX_COUNTER) {
      throw broken("gave " + value + " for a counter, which runs from 0 to " + MAX_COUNTER);
    }
    return value;
  }

  private AssertionError broken(String what) {
    return new AssertionError("In " + call + " the policy " + what);
  }

  @Override
  public long maximum() {
    return maximum;
  }

  @Override
  public boolean isWeighted() {
    return weighted;
  }

  @Override
  public int slotCapacity() {
    return slotCapacity;
  }

  @Override
  public long hash(int slot) {
    return hasher.applyAsLong(resident(slot, "read the hash of").key);
  }

  @Override
  public int weight(int slot) {
    return resident(slot, "read the weight of").weight;
  }

  @Override
  public double cost(int slot) {
    return resident(slot, "read the cost of").cost;
  }

  @Override
  public void countHitsUpTo(int cap) {
    if (call != Call.CONSTRUCTOR) {
      throw broken("called countHitsUpTo, which belongs in its constructor");
    }
    counterCap = checkCounter(cap);
  }

  @Override
  public int counter(int slot) {
    int counter = resident(slot, "read the counter of").counter;
    return readersRace ? Math.max(counter, counterCap) : counter;
  }

  @Override
  public void setCounter(int slot, int value) {
    resident(slot, "set the counter of").counter = checkCounter(value);
  }

  @Override
  public void watch(int slot, boolean watched) {
    resident(slot, "watched").watched = watched;
  }

  @Override
  public void evict(int slot) {
    if (call != Call.PREPARE && call != Call.UPDATE && call != Call.RESIZE) {
      throw broken("called the context's evict, which only prepare, update and resize may do");
    }
    evicted(slot);
  }
}
