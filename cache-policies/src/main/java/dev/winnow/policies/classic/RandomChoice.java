package dev.winnow.policies.classic;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Evicts each entry with the same probability. One seed always gives the same victims. */
final class RandomChoice implements Policy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("random")
          .describedAs("O(1)", "A baseline that no pattern of requests helps or defeats")
          .parameter("seed", "1")
          .buildFrom(
              arguments -> {
                long seed = arguments.longInteger("seed", Long.MIN_VALUE, Long.MAX_VALUE);
                return context -> new RandomChoice(context, seed);
              });

  private final PolicyContext context;
  private final SplittableRandom random;
  private int[] slots = new int[0];
  private int[] positions = new int[0];
  private int size;

  private RandomChoice(PolicyContext context, long seed) {
    this.context = context;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public void insert(int slot) {
    if (slot >= positions.length) {
      positions = Arrays.copyOf(positions, context.slotCapacity());
      slots = Arrays.copyOf(slots, positions.length);
    }
    place(slot, size++);
  }

  @Override
  public void remove(int slot) {
    place(slots[--size], positions[slot]);
  }

  @Override
  public int evict() {
    if (size == 0) {
      return NONE;
    }
    int victim = slots[random.nextInt(size)];
    remove(victim);
    return victim;
  }

  private void place(int slot, int position) {
    slots[position] = slot;
    positions[slot] = position;
  }
}
