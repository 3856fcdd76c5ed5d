package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

final class GhostTableTest {
  private record Ghost(int id, long hash, int weight) {}

  @Property(tries = 100, seed = "1")
  void behavesAsAListOfDistinctHashes(
      @ForAll long seed, @ForAll @IntRange(max = 58) int shift, @ForAll boolean weighted) {
    Random random = new Random(seed);
    GhostTable table = new GhostTable();
    List<Ghost> model = new ArrayList<>();
    for (int step = 0; step < 300; step++) {
      long hash = (random.nextInt(40) - 20L) << shift;
      int known =
          model.stream().filter(g -> g.hash == hash).mapToInt(Ghost::id).findAny().orElse(NONE);
      assertThat(table.find(hash)).isEqualTo(known);
      model.removeIf(ghost -> ghost.hash == hash);
      if (random.nextInt(4) == 0) {
        assertThat(table.take(hash)).isEqualTo(known);
      } else {
        int weight = weighted && random.nextBoolean() ? Integer.MAX_VALUE - step : 1;
        int id = table.add(hash, weight);
        assertThat(id).isLessThan(table.capacity()).matches(it -> known == NONE || it == known);
        model.add(new Ghost(id, hash, weight));
      }
      if (step % 50 == 49) {
        long limit = weightOf(model) / 2;
        table.trimTo(limit);
        while (weightOf(model) > limit) {
          model.remove(0);
        }
      }
      List<Integer> ids = new ArrayList<>();
      IntStream.iterate(table.newest(), g -> g != NONE, table::olderThan)
          .forEach(g -> ids.add(0, g));
      assertThat(ids).isEqualTo(model.stream().map(Ghost::id).toList()).hasSize(table.size());
      assertThat(table.weight()).isEqualTo(weightOf(model));
    }
  }

  @Test
  void reusesItsGhostsWithinALimit() {
    GhostTable table = new GhostTable();
    LongStream.range(0, 10_000).forEach(hash -> table.addWithin(100, hash, 1));
    assertThat(table.size()).isEqualTo(100);
    assertThat(table.capacity()).isLessThanOrEqualTo(150);
    assertThat(table.find(9_900)).isEqualTo(table.oldest());
  }

  @Test
  void aGhostHeavierThanTheLimitDisplacesNone() {
    GhostTable table = new GhostTable();
    table.addWithin(10, 1, 4);
    assertThat(table.addWithin(10, 2, 11)).isEqualTo(NONE);
    assertThat(table.weight()).isEqualTo(4);
  }

  private static long weightOf(List<Ghost> ghosts) {
    return ghosts.stream().mapToLong(Ghost::weight).sum();
  }
}
