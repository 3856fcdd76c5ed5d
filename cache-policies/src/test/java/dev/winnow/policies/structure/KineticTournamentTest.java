package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KineticTournamentTest {
  /** It is asked only now and then, so that overtakings and changes pile up in between. */
  @Property(tries = 300, seed = "1")
  void namesTheLineThatOutranksAllOthers(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 70) int slots,
      @ForAll @IntRange(min = 1, max = 40) int divisors) {
    Random random = new Random(seed);
    Lines lines = new Lines(Divisors.WHOLE);
    KineticTournament tournament = new KineticTournament(lines);
    Set<Integer> entered = new HashSet<>();
    for (int step = 0; step < 400; step++) {
      lines.advance(random.nextInt(20));
      int slot = random.nextInt(Math.min(slots, step / 4 + 1));
      if (slot >= lines.capacity()) {
        lines.growTo(slot + 1);
        tournament.growTo(slot + 1);
      }
      if (random.nextInt(3) == 0 && entered.remove(slot)) {
        tournament.remove(slot);
      } else {
        if (entered.add(slot)) {
          lines.arrive(slot);
        }
        lines.set(slot, random.nextLong(lines.now() + 1), 1 + random.nextInt(divisors));
        tournament.put(slot);
      }
      assertThat(tournament.contains(slot)).isEqualTo(entered.contains(slot));
      if (random.nextInt(4) == 0) {
        int highest = entered.stream().reduce((a, b) -> lines.outranks(a, b) ? a : b).orElse(NONE);
        assertThat(tournament.highest()).isEqualTo(highest);
      }
    }
  }
}
