package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

final class CountBucketsTest {
  @Property(tries = 100, seed = "1")
  void findsTheLowestAndTheHighestAsAScanDoes(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20) int slots,
      @ForAll @IntRange(min = 1, max = 12) int highestCount) {
    Random random = new Random(seed);
    CountBuckets buckets = new CountBuckets(() -> slots, highestCount);
    Map<Integer, Integer> leastRecentFirst = new LinkedHashMap<>();
    for (int step = 0; step < 400; step++) {
      int slot = random.nextInt(slots);
      Integer count = leastRecentFirst.remove(slot);
      if (count == null) {
        buckets.add(slot);
        leastRecentFirst.put(slot, 1);
      } else if (random.nextInt(6) == 0) {
        buckets.remove(slot);
      } else {
        buckets.increment(slot);
        leastRecentFirst.put(slot, Math.min(highestCount, count + 1));
      }
      assertThat(buckets.lowest()).isEqualTo(first(leastRecentFirst, Comparator.naturalOrder()));
      assertThat(buckets.highest()).isEqualTo(first(leastRecentFirst, Comparator.reverseOrder()));
    }
  }

  private static int first(Map<Integer, Integer> counts, Comparator<Integer> order) {
    return counts.keySet().stream()
        .sorted(Comparator.comparing(counts::get, order))
        .findFirst()
        .orElse(NONE);
  }
}
