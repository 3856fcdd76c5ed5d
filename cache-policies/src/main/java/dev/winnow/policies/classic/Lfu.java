package dev.winnow.policies.classic;

import dev.winnow.policies.structure.CountBuckets;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/** Evicts the entry with the fewest requests since it came in, and of those the least recent. */
class Lfu implements Policy {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("lfu")
          .alias("hyper-g")
          .describedAs("O(1)", "For popularity that never changes; old favourites stay for good")
          .build(Lfu::new);

  private final PolicyContext context;
  private final CountBuckets counts;

  Lfu(PolicyContext context) {
    this.context = context;
    this.counts = new CountBuckets(context::slotCapacity, Integer.MAX_VALUE);
  }

  @Override
  public void insert(int slot) {
    counts.add(slot);
    context.watch(slot, true);
  }

  @Override
  public void hit(int slot) {
    counts.increment(slot);
  }

  @Override
  public void remove(int slot) {
    counts.remove(slot);
  }

  @Override
  public int evict() {
    int victim = victimAmong(counts);
    if (victim != NONE) {
      remove(victim);
    }
    return victim;
  }

  int victimAmong(CountBuckets buckets) {
    return buckets.lowest();
  }
}
