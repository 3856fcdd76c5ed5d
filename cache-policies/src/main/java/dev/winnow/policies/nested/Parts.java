package dev.winnow.policies.nested;

import static dev.winnow.spi.Policy.NONE;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.Arrays;

/**
 * Lets one policy share its entries out among others. Each {@link Part} runs a policy that believes
 * it has a cache to itself: it sees its own dense slots, its own maximum and its own counters.
 *
 * <p>The cache has one counter cap and the parts may each want another, so every entry is watched
 * and its counter is kept here.
 */
public final class Parts {
  private static final int COUNTER = PolicyContext.MAX_COUNTER;
  private static final int WATCHED = COUNTER + 1;

  private final PolicyContext outer;

  // By outer slot.
  private Part[] owners = new Part[0];
  private int[] localSlots = new int[0];
  private byte[] flags = new byte[0];

  public Parts(PolicyContext outer) {
    this.outer = outer;
  }

  /** Returns a new, empty part, which its maker knows by {@code index}. */
  public Part newPart(int index, PolicyFactory factory, long maximum) {
    return new Part(index, factory, maximum);
  }

  public Part ownerOf(int slot) {
    return owners[slot];
  }

  /** Passes on a hit, in whichever ways the entry's part has asked for. */
  public void hit(int slot) {
    Part part = owners[slot];
    if ((flags[slot] & COUNTER) < part.counterCap) {
      flags[slot]++;
    }
    if ((flags[slot] & WATCHED) != 0) {
      part.policy.hit(localSlots[slot]);
    }
  }

  /** A larger count would spill into the flag beside it. */
  private static int checkCounter(int value) {
    if (value < 0 || value > COUNTER) {
      throw new IllegalArgumentException(
          "A counter and its cap must be from 0 to " + COUNTER + ", but got " + value);
    }
    return value;
  }

  /** One policy and its entries. Its methods are those of {@link Policy}, on outer slots. */
  public final class Part {
    private final int index;
    private final Policy policy;

    /** By local slot, the outer slot; or, where the local slot is free, the next free one. */
    private int[] outerSlots = new int[0];

    private int firstFree;
    private int size;
    private long weight;
    private long maximum;
    private long evictions;
    private int counterCap;

    private Part(int index, PolicyFactory factory, long maximum) {
      this.index = index;
      this.maximum = maximum;
      this.policy = factory.create(new LocalContext());
    }

    public int index() {
      return index;
    }

    public int size() {
      return size;
    }

    public long weight() {
      return weight;
    }

    public long maximum() {
      return maximum;
    }

    /** Returns how many entries it has evicted, asked or unasked. */
    public long evictions() {
      return evictions;
    }

    public void prepare(long hash, int newcomerWeight) {
      policy.prepare(hash, newcomerWeight);
    }

    public void insert(int slot) {
      if (slot >= owners.length) {
        owners = Arrays.copyOf(owners, outer.slotCapacity());
        localSlots = Arrays.copyOf(localSlots, owners.length);
        flags = Arrays.copyOf(flags, owners.length);
      }
      if (size == outerSlots.length) {
        grow();
      }
      int local = firstFree;
      firstFree = outerSlots[local];
      outerSlots[local] = slot;
      // A newcomer mostly takes its victim's slot, and storing a reference costs a GC barrier.
      if (owners[slot] != this) {
        owners[slot] = this;
      }
      localSlots[slot] = local;
      flags[slot] = 0;
      size++;
      weight += outer.weight(slot);
      outer.watch(slot, true);
      policy.insert(local);
    }

    public void update(int slot, int oldWeight) {
      weight += outer.weight(slot) - oldWeight;
      policy.update(localSlots[slot], oldWeight);
    }

    public void remove(int slot) {
      policy.remove(localSlots[slot]);
      release(localSlots[slot]);
    }

    /** Returns the victim of a part that is not empty. */
    public int evict() {
      return releaseVictim(policy.evict());
    }

    public void resize(long newMaximum) {
      maximum = newMaximum;
      policy.resize(newMaximum);
    }

    private int releaseVictim(int local) {
      // The cache cannot see this fault for itself, since a wrong local slot maps to a valid one.
      if (!holds(local)) {
        throw new IllegalStateException(
            policy.getClass().getName() + " named slot " + local + ", which it does not hold");
      }
      evictions++;
      return release(local);
    }

    private boolean holds(int local) {
      int slot = local >= 0 && local < outerSlots.length ? outerSlots[local] : NONE;
      return slot >= 0 && slot < owners.length && owners[slot] == this && localSlots[slot] == local;
    }

    private int release(int local) {
      int slot = outerSlots[local];
      localSlots[slot] = NONE;
      outerSlots[local] = firstFree;
      firstFree = local;
      size--;
      weight -= outer.weight(slot);
      return slot;
    }

    private void grow() {
      int capacity = size + Math.max(8, size / 2);
      // A set of 12 ways should not pay for 16 slots.
      boolean overshoots = capacity > maximum && maximum >= size + 1L + size / 8;
      outerSlots = Arrays.copyOf(outerSlots, overshoots ? (int) maximum : capacity);
      firstFree = size;
      for (int local = size; local < outerSlots.length; local++) {
        outerSlots[local] = local + 1;
      }
    }

    /** The cache as the part's policy sees it. */
    private final class LocalContext implements PolicyContext {
      @Override
      public long maximum() {
        return maximum;
      }

      @Override
      public boolean isWeighted() {
        return outer.isWeighted();
      }

      @Override
      public int slotCapacity() {
        return outerSlots.length;
      }

      @Override
      public long hash(int local) {
        return outer.hash(outerSlots[local]);
      }

      @Override
      public int weight(int local) {
        return outer.weight(outerSlots[local]);
      }

      @Override
      public double cost(int local) {
        return outer.cost(outerSlots[local]);
      }

      @Override
      public void countHitsUpTo(int cap) {
        counterCap = checkCounter(cap);
      }

      @Override
      public int counter(int local) {
        return flags[outerSlots[local]] & COUNTER;
      }

      @Override
      public void setCounter(int local, int value) {
        int slot = outerSlots[local];
        flags[slot] = (byte) ((flags[slot] & WATCHED) | checkCounter(value));
      }

      @Override
      public void watch(int local, boolean watched) {
        int slot = outerSlots[local];
        flags[slot] = (byte) ((flags[slot] & COUNTER) | (watched ? WATCHED : 0));
      }

      @Override
      public void evict(int local) {
        outer.evict(releaseVictim(local));
      }
    }
  }
}
