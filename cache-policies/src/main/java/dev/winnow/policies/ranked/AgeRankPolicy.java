package dev.winnow.policies.ranked;

import dev.winnow.policies.structure.Divisors;
import dev.winnow.policies.structure.RisingRanks;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import java.util.Arrays;

/**
 * Evicts the entry with the highest rank, and of equal ones the earliest entered, where a rank
 * grows in step with the time since the entry's last request.
 *
 * <p>The time of the ranks is that of the next request, which is the one that wants a victim.
 */
abstract class AgeRankPolicy implements Policy {
  final PolicyContext context;
  final RisingRanks ranks;
  private long[] counts = new long[0];

  AgeRankPolicy(PolicyContext context, Divisors divisors) {
    this.context = context;
    this.ranks = new RisingRanks(context::slotCapacity, divisors);
  }

  /** Starts a newcomer's count, and returns the time of its request. */
  final long enter(int slot, long count) {
    if (slot >= counts.length) {
      counts = Arrays.copyOf(counts, context.slotCapacity());
    }
    counts[slot] = count - 1;
    context.watch(slot, true);
    return request(slot);
  }

  /** Counts a request, and returns its time. */
  final long request(int slot) {
    counts[slot]++;
    ranks.advance(1);
    return ranks.now() - 1;
  }

  final long count(int slot) {
    return counts[slot];
  }

  @Override
  public final void remove(int slot) {
    ranks.remove(slot);
  }

  @Override
  public int evict() {
    return ranks.removeHighest();
  }
}
