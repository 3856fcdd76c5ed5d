package dev.winnow.policies;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.Arrays;
import org.openjdk.jol.info.GraphLayout;

/** Runs a policy on small keys without checking it, and allocates nothing once its slots exist. */
final class LeanDriver implements PolicyContext {
  static {
    // Lets JOL look inside lambdas and records.
    System.setProperty("jol.magicFieldOffset", "true");
  }

  private final long maximum;
  private final boolean weighted;
  private final int[] slotOfKey;
  private final int[] keys;
  private final int[] freeSlots;
  private final byte[] counters;
  private final boolean[] watched;
  private final Policy policy;
  private int freeCount;
  private int slotsUsed;
  private int slotCapacity;
  private int counterCap;
  private long totalWeight;

  /** Creates a driver for the keys from 0 up to {@code keyCount}. */
  LeanDriver(PolicyFactory factory, long maximum, boolean weighted, int keyCount) {
    this.maximum = maximum;
    this.weighted = weighted;
    this.slotOfKey = new int[keyCount];
    Arrays.fill(slotOfKey, Policy.NONE);
    this.keys = new int[(int) Math.min(maximum, keyCount)];
    this.freeSlots = new int[keys.length];
    this.counters = new byte[keys.length];
    this.watched = new boolean[keys.length];
    this.policy = factory.create(this);
  }

  /** Returns all that the policy holds on to, which includes this driver's fixed arrays. */
  long bytes() {
    return GraphLayout.parseInstance(this).totalSize();
  }

  void request(int key) {
    int slot = slotOfKey[key];
    if (slot == Policy.NONE) {
      insert(key);
      return;
    }
    if (counters[slot] < counterCap) {
      counters[slot]++;
    }
    if (watched[slot]) {
      policy.hit(slot);
    }
  }

  private void insert(int key) {
    int weight = weightOf(key);
    policy.prepare(key, weight);
    while (totalWeight > maximum - weight) {
      evict(policy.evict());
    }
    int slot = freeCount > 0 ? freeSlots[--freeCount] : slotsUsed++;
    if (slot == slotCapacity) {
      slotCapacity += 1 + slotCapacity / 2;
    }
    slotOfKey[key] = slot;
    keys[slot] = key;
    counters[slot] = 0;
    watched[slot] = false;
    totalWeight += weight;
    policy.insert(slot);
  }

  private int weightOf(int key) {
    return weighted ? 1 + key % 7 : 1;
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
    return keys[slot];
  }

  @Override
  public int weight(int slot) {
    return weightOf(keys[slot]);
  }

  @Override
  public double cost(int slot) {
    return 1;
  }

  @Override
  public void countHitsUpTo(int cap) {
    counterCap = cap;
  }

  @Override
  public int counter(int slot) {
    return counters[slot];
  }

  @Override
  public void setCounter(int slot, int value) {
    counters[slot] = (byte) value;
  }

  @Override
  public void watch(int slot, boolean watch) {
    watched[slot] = watch;
  }

  @Override
  public void evict(int slot) {
    totalWeight -= weight(slot);
    slotOfKey[keys[slot]] = Policy.NONE;
    freeSlots[freeCount++] = slot;
  }
}
