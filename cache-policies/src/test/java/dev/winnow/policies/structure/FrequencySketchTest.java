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
  void neverUnderestimatesWhileItGrows(@ForAll long seed) {
    Random random = new Random(seed);
    FrequencySketch sketch = new FrequencySketch();
    int[] counts = new int[400];
    for (int step = 0; step < 600; step++) {
      int key = random.nextInt(counts.length);
      int times = random.nextInt(6);
      counts[key] += times;
      sketch.add(mix(key), times);
      if (random.nextInt(40) == 0) {
        sketch.ensureCapacity(200 + random.nextInt(1 + 5 * step));
      }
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
  void reportsWhatWasAddedBeforeSaturation() {
    FrequencySketch sketch = new FrequencySketch();

    assertThat(sketch.add(mix(7), 9)).isEqualTo(9);
    assertThat(sketch.add(mix(7), Integer.MAX_VALUE)).isEqualTo(6);
    assertThat(sketch.add(mix(7), 1)).isZero();
  }

  private static FrequencySketch sketchFor(int entries) {
    FrequencySketch sketch = new FrequencySketch();
    sketch.ensureCapacity(entries);
    return sketch;
  }
}
