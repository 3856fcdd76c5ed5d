package dev.winnow.policies.ranked;

import dev.winnow.policies.structure.Divisors;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/** PCORA (Akbari Bengar, 2025): evicts the highest age / count. */
final class Pcora extends AgeRankPolicy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("pcora")
          .describedAs(
              "O(log^2 n) amortised", "LRU that gives an entry more time for each of its hits")
          .build(Pcora::new);

  private boolean displaced;

  private Pcora(PolicyContext context) {
    super(context, Divisors.WHOLE);
  }

  @Override
  public void prepare(long hash, int weight) {
    displaced = false;
  }

  @Override
  public int evict() {
    int victim = super.evict();
    displaced |= victim != NONE;
    return victim;
  }

  @Override
  public void insert(int slot) {
    // The paper's Function 3 resets the victim's count to 1, and then adds the newcomer's request.
    long time = enter(slot, displaced ? 2 : 1);
    ranks.add(slot, time, count(slot));
  }

  @Override
  public void hit(int slot) {
    long time = request(slot);
    ranks.update(slot, time, count(slot));
  }
}
