package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;
import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.policies.structure.KineticTournament.Divisors;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KineticTournamentTest {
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
    KineticTournament tree = new KineticTournament(() -> capacity, KineticTournament.WHOLE);
    Map<Integer, Line> model = new LinkedHashMap<>();
    for (int step = 0; step < 400; step++) {
      tree.advance(random.nextLong(1L << timeBits));
      int slot = random.nextInt(Math.min(slots, step + 1));
      capacity = Math.max(capacity, slot + 1);
      Line line = new Line(tree.now(), 1 + random.nextLong(1L << divisorBits));
      int action = random.nextInt(8);
      if (action < 2) {
        int highest = highest(model, tree.now());
        assertThat(tree.removeHighest()).isEqualTo(highest);
        model.remove(highest);
      } else if (action == 2 && model.remove(slot) != null) {
        tree.remove(slot);
      } else if (model.put(slot, line) == null) {
        tree.add(slot, line.origin(), line.divisor());
      } else {
        tree.update(slot, line.origin(), line.divisor());
      }
    }
  }

  @Property(tries = 200, seed = "1")
  void overtakesOnTheVeryTick(
      @ForAll @IntRange(min = 1, max = Integer.MAX_VALUE) int divisor,
      @ForAll @IntRange(min = 1, max = 1 << 30) int headStart,
      @ForAll @IntRange(min = -1, max = 1) int offset) {
    KineticTournament tree = new KineticTournament(() -> 2, KineticTournament.WHOLE);
    tree.add(0, 0, divisor + 1L);
    tree.advance(headStart);
    tree.add(1, headStart, divisor);
    // The ranks are level when the second has been there for divisor × headStart.
    tree.advance((long) divisor * headStart + offset);
    assertThat(tree.removeHighest()).isEqualTo(offset > 0 ? 1 : 0);
  }

  @Example
  void anEvictionPlaysMatchesInProportionToTheDepth() {
    int slots = 1 << 14;
    KineticTournament tree = new KineticTournament(() -> slots, countingMatches());
    Random random = new Random(1);
    for (int request = 0; request < 4 * slots; request++) {
      tree.advance(1);
      tree.add(request < slots ? request : tree.removeHighest(), tree.now(), 1 + random.nextInt(9));
    }
    assertThat(matches / (3 * slots)).isBetween(14L, 4 * 14L);
  }

  private Divisors countingMatches() {
    return new Divisors() {
      @Override
      public int compare(long ageA, long a, long ageB, long b) {
        matches++;
        return KineticTournament.WHOLE.compare(ageA, a, ageB, b);
      }

      @Override
      public double ratioAtLeast(long a, long b) {
        return KineticTournament.WHOLE.ratioAtLeast(a, b);
      }
    };
  }

  private static int highest(Map<Integer, Line> lines, long now) {
    return lines.keySet().stream()
        .reduce((best, next) -> outranks(lines.get(next), lines.get(best), now) ? next : best)
        .orElse(NONE);
  }

  private static boolean outranks(Line a, Line b, long now) {
    var left = valueOf(now - a.origin()).multiply(valueOf(b.divisor()));
    var right = valueOf(now - b.origin()).multiply(valueOf(a.divisor()));
    return left.compareTo(right) > 0;
  }
}
