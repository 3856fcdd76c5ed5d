package dev.winnow.policies.structure;

import static dev.winnow.policies.structure.Hashing.mix;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FrequencySketchTest {
  @Property(seed = "1", tries = 50)
  void neverUnderestimates(@ForAll long seed) {
    Random random = new Random(seed);
    FrequencySketch sketch = sketchFor(1 + random.nextInt(500));
    int[] counts = new int[400];
    for (int step = 0; step < 600; step++) {
      int key = random.nextInt(counts.length);
      int times = random.nextInt(6);
      counts[key] += times;
      sketch.add(mix(key), times);
    }
    for (int key = 0; key < counts.length; key++) {
      assertThat(sketch.frequency(mix(key))).isBetween(Math.min(15, counts[key]), 15);
    }
  }

  @Property(seed = "1", tries = 20)
  void halvingHalvesEveryEstimate(@ForAll long seed) {
    Random random = new Random(seed);
    FrequencySketch sketch = sketchFor(100);
    random.ints(1500, 0, 300).forEach(key -> sketch.add(mix(key), 1));
    int[] halves = IntStream.range(0, 300).map(key -> sketch.frequency(mix(key)) / 2).toArray();

    sketch.halve();

    assertThat(IntStream.range(0, 300).map(key -> sketch.frequency(mix(key))).toArray())
        .isEqualTo(halves);
  }

  @Example
  void isExactForNearlyEveryKeyOfAFullCache() {
    FrequencySketch sketch = sketchFor(3000);
    IntStream.range(0, 3000).forEach(key -> sketch.add(mix(key), 1 + key % 9));

    assertThat(IntStream.range(0, 3000).filter(key -> sketch.frequency(mix(key)) != 1 + key % 9))
        .hasSizeLessThan(30);
  }

  @Example
  void saturates() {
    FrequencySketch sketch = new FrequencySketch();
    sketch.add(mix(7), 9);
    sketch.add(mix(7), Integer.MAX_VALUE);

    assertThat(sketch.frequency(mix(7))).isEqualTo(15);
  }

  private static FrequencySketch sketchFor(int entries) {
    FrequencySketch sketch = new FrequencySketch();
    sketch.ensureCapacity(entries);
    return sketch;
  }
}
