package dev.winnow.bench.benchmark;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.stream.IntStream;
import org.openjdk.jol.info.GraphLayout;

/** A policy with the least around it that can run it: no keys to look up, and no checks. */
final class BarePolicy implements PolicyContext {
  private final long[] hashes;
  private final byte[] counters;
  private final boolean[] watched;
  private final boolean[] resident;
  private final int[] freeSlots;
  private final Policy policy;
  private int freeCount;
  private int slotsUsed;
  private int counterCap;

  BarePolicy(PolicyFactory factory, int capacity) {
    hashes = new long[capacity];
    counters = new byte[capacity];
    watched = new boolean[capacity];
    resident = new boolean[capacity];
    freeSlots = new int[capacity];
    policy = factory.create(this);
  }

  void hit(int slot) {
    if (counters[slot] < counterCap) {
      counters[slot]++;
    }
    if (watched[slot]) {
      policy.hit(slot);
    }
  }

  /** Admits a newcomer, evicting if need be, and returns its slot. */
  int insert(long hash) {
    policy.prepare(hash, 1);
    if (size() == hashes.length) {
      evict(policy.evict());
    }
    int slot = freeCount > 0 ? freeSlots[--freeCount] : slotsUsed++;
    hashes[slot] = hash;
    counters[slot] = 0;
    watched[slot] = false;
    resident[slot] = true;
    policy.insert(slot);
    return slot;
  }

  int size() {
    return slotsUsed - freeCount;
  }

  int[] residents() {
    return IntStream.range(0, slotsUsed).filter(slot -> resident[slot]).toArray();
  }

  /** Returns the size of the policy's own state. */
  long bytes() {
    // Lets JOL look inside lambdas and records.
    System.setProperty("jol.magicFieldOffset", "true");
    return GraphLayout.parseInstance(this).totalSize()
        - GraphLayout.parseInstance(hashes, counters, watched, resident, freeSlots).totalSize();
  }

  @Override
  public long maximum() {
    return hashes.length;
  }

  @Override
  public boolean isWeighted() {
    return false;
  }

  @Override
  public int slotCapacity() {
    return hashes.length;
  }

  @Override
  public long hash(int slot) {
    return hashes[slot];
  }

  @Override
  public int weight(int slot) {
    return 1;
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
  public void watch(int slot, boolean on) {
    watched[slot] = on;
  }

  @Override
  public void evict(int slot) {
    resident[slot] = false;
    freeSlots[freeCount++] = slot;
  }
}
