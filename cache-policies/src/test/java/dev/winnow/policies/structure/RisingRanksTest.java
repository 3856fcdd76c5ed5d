package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RisingRanksTest {
  private record Line(long origin, long divisor) {}

  private int capacity;
  private long matches;

  /** Few bits give many ties; many give products that overflow a {@code long}. */
  @Property(tries = 300, seed = "1")
  void namesTheHighestOfAScan(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 80) int slots,
      @ForAll @IntRange(min = 1, max = 52) int timeBits,
      @ForAll @IntRange(min = 1, max = 62) int divisorBits) {
    Random random = new Random(seed);
    capacity = 0;
    RisingRanks ranks = new RisingRanks(() -> capacity, Divisors.WHOLE);
    Map<Integer, Line> model = new LinkedHashMap<>();
    for (int step = 0; step < 400; step++) {
      ranks.advance(random.nextLong(1L << timeBits));
      int slot = random.nextInt(Math.min(slots, step + 1));
      capacity = Math.max(capacity, slot + 1);
      long origin = random.nextInt(4) > 0 ? ranks.now() : random.nextLong(ranks.now() + 1);
      Line line = new Line(origin, 1 + random.nextLong(1L << divisorBits));
      int action = random.nextInt(8);
      if (action < 2) {
        int highest = highest(model, ranks.now());
        assertThat(ranks.removeHighest()).isEqualTo(highest);
        model.remove(highest);
      } else if (action == 2 && model.remove(slot) != null) {
        ranks.remove(slot);
      } else if (model.put(slot, line) == null) {
        ranks.add(slot, line.origin(), line.divisor());
      } else {
        ranks.update(slot, line.origin(), line.divisor());
      }
    }
  }

  @Property(tries = 200, seed = "1")
  void overtakesOnTheVeryTick(
      @ForAll @IntRange(min = 1, max = Integer.MAX_VALUE) int divisor,
      @ForAll @IntRange(min = 1, max = 1 << 30) int headStart,
      @ForAll @IntRange(min = -1, max = 1) int offset) {
    RisingRanks ranks = new RisingRanks(() -> 2, Divisors.WHOLE);
    ranks.add(0, 0, divisor + 1L);
    ranks.advance(headStart);
    ranks.add(1, headStart, divisor);
    // The ranks are level when the second has been there for divisor × headStart.
    ranks.advance((long) divisor * headStart + offset);
    assertThat(ranks.removeHighest()).isEqualTo(offset > 0 ? 1 : 0);
  }

  @Example
  void anEvictionFromTheTournamentPlaysAFewMatchesALevel() {
    assertThat(matchesPerEviction(1 << 14, 100)).isBetween(14L, 4 * 14L);
  }

  @Example
  void smallDivisorsCostOneMatchAQueue() {
    assertThat(matchesPerEviction(1 << 14, 1)).isBetween(1L, 8L);
  }

  private long matchesPerEviction(int slots, int lowestDivisor) {
    RisingRanks ranks = new RisingRanks(() -> slots, countingMatches());
    Random random = new Random(1);
    for (int request = 0; request < 4 * slots; request++) {
      ranks.advance(1);
      int slot = request < slots ? request : ranks.removeHighest();
      ranks.add(slot, ranks.now(), lowestDivisor + random.nextInt(8));
    }
    return matches / (3L * slots);
  }

  private Divisors countingMatches() {
    return new Divisors() {
      @Override
      public int compare(long ageA, long a, long ageB, long b) {
        matches++;
        return Divisors.WHOLE.compare(ageA, a, ageB, b);
      }

      @Override
      public double ratioAtLeast(long a, long b) {
        return Divisors.WHOLE.ratioAtLeast(a, b);
      }

      @Override
      public long asWhole(long divisor) {
        return divisor;
      }
    };
  }

  private static int highest(Map<Integer, Line> lines, long now) {
    return lines.keySet().stream()
        .reduce((best, next) -> outranks(lines.get(next), lines.get(best), now) ? next : best)
        .orElse(NONE);
  }

  private static boolean outranks(Line a, Line b, long now) {
    var left = BigInteger.valueOf(now - a.origin()).multiply(BigInteger.valueOf(b.divisor()));
    var right = BigInteger.valueOf(now - b.origin()).multiply(BigInteger.valueOf(a.divisor()));
    return left.compareTo(right) > 0;
  }
}
