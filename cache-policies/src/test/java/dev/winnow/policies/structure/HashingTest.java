package dev.winnow.policies.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HashingTest {
  @Property(seed = "1", tries = 300)
  void reducesToAnIndexBelowTheBound(@ForAll long hash, @ForAll @IntRange(min = 1) int bound) {
    assertThat(Hashing.reduce(hash, bound)).isBetween(0, bound - 1);
  }

  @Property(seed = "1", tries = 300)
  void anotherSeedMixesDifferently(@ForAll long hash, @ForAll long seed) {
    assertThat(Hashing.mix(hash, seed)).isNotEqualTo(Hashing.mix(hash, seed + 1));
  }

  @Property
  void spreadsMultiplesOfAnyPowerOfTwoEvenly(@ForAll @IntRange(max = 50) int power) {
    int[] byHighBits = new int[10];
    int[] byLowBits = new int[8];
    for (long i = 0; i < 8000; i++) {
      long mixed = Hashing.mix(i << power);
      byHighBits[Hashing.reduce(mixed, 10)]++;
      byLowBits[(int) mixed & 7]++;
    }
    assertThat(Arrays.stream(byHighBits)).allMatch(count -> Math.abs(count - 800) < 130);
    assertThat(Arrays.stream(byLowBits)).allMatch(count -> Math.abs(count - 1000) < 150);
  }
}
