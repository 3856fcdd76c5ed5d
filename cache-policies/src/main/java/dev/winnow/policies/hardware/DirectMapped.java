package dev.winnow.policies.hardware;

import static dev.winnow.spi.Policy.NONE;

import dev.winnow.spi.PolicyDefinition;
import java.util.Arrays;

/** Sets of one way: a newcomer evicts whichever entry has its place. */
final class DirectMapped implements Sets {
  static final PolicyDefinition DEFINITION =
      SetPolicy.named("direct-mapped")
          .describedAs("O(1)", "Models the simplest processor cache, with one place for each key")
          .parameter("index", "mixed")
          .buildFrom(
              arguments -> {
                Geometry set = Geometry.oneSet(1, arguments);
                return context -> new SetPolicy(context, set::fitTo, fit -> new DirectMapped());
              });

  private int[] slots = new int[0];

  private DirectMapped() {}

  @Override
  public void growTo(int capacity) {
    slots = Arrays.copyOf(slots, capacity);
  }

  @Override
  public void open(int set) {
    slots[set] = NONE;
  }

  @Override
  public int size(int set) {
    return slots[set] == NONE ? 0 : 1;
  }

  @Override
  public void insert(int set, int slot) {
    slots[set] = slot;
  }

  @Override
  public void remove(int set, int slot) {
    slots[set] = NONE;
  }

  @Override
  public int evict(int set) {
    int slot = slots[set];
    remove(set, slot);
    return slot;
  }
}
