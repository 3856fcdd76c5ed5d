package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;
import static java.util.Comparator.comparingLong;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class IndexedHeapTest {
  private record Item(int slot, long key, long tieBreak) {}

  private static final Comparator<Item> ORDER =
      comparingLong(Item::key).thenComparingLong(Item::tieBreak);

  private int capacity;

  @Property(tries = 100, seed = "1")
  void firstIsTheLowestOfAScan(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int slots, @ForAll boolean ties) {
    Random random = new Random(seed);
    IndexedHeap heap = new IndexedHeap(() -> capacity);
    Map<Integer, Item> model = new HashMap<>();
    capacity = 0;
    for (int step = 0; step < 600; step++) {
      int slot = random.nextInt(Math.min(slots, step + 1));
      capacity = Math.max(capacity, slot + 1);
      int action = random.nextInt(8);
      if (action == 0) {
        assertThat(heap.removeFirst()).isEqualTo(lowest(model));
        model.remove(lowest(model));
      } else if (action == 1 && model.containsKey(slot)) {
        assertThat(heap.tieBreak(slot)).isEqualTo(model.get(slot).tieBreak());
        assertThat(heap.key(slot)).isEqualTo(model.remove(slot).key());
        heap.remove(slot);
      } else if (action == 2 && step % 16 == 0) {
        heap.replaceKeys(key -> key % 7);
        model.replaceAll((each, item) -> new Item(each, item.key() % 7, item.tieBreak()));
      } else {
        Item item = new Item(slot, ties ? random.nextInt(3) : random.nextLong(), random.nextLong());
        heap.put(slot, item.key(), item.tieBreak());
        model.put(slot, item);
      }
      assertThat(heap.size()).isEqualTo(model.size());
      assertThat(heap.first()).isEqualTo(lowest(model));
    }
    model.values().stream()
        .sorted(ORDER)
        .forEach(item -> assertThat(heap.removeFirst()).isEqualTo(item.slot()));
    assertThat(heap.removeFirst()).isEqualTo(NONE);
  }

  @Property(tries = 300, seed = "1")
  void keysSortAsTheirNumbers(@ForAll double a, @ForAll double b) {
    assertThat(IndexedHeap.keyOf(a) < IndexedHeap.keyOf(b)).isEqualTo(a < b);
    assertThat(IndexedHeap.numberOf(IndexedHeap.keyOf(a))).isEqualTo(a);
  }

  @Example
  void zerosAreEqualAndInfinitiesComeAtTheEnds() {
    assertThat(IndexedHeap.keyOf(-0.0)).isEqualTo(IndexedHeap.keyOf(0.0));
    assertThat(IndexedHeap.keyOf(Double.NEGATIVE_INFINITY))
        .isLessThan(IndexedHeap.keyOf(-Double.MAX_VALUE));
    assertThat(IndexedHeap.keyOf(Double.POSITIVE_INFINITY))
        .isGreaterThan(IndexedHeap.keyOf(Double.MAX_VALUE));
  }

  private static int lowest(Map<Integer, Item> model) {
    return model.values().stream().min(ORDER).map(Item::slot).orElse(NONE);
  }
}
