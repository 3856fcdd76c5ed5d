package dev.winnow.policies.structure;

import static dev.winnow.spi.Policy.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.policies.structure.SlotLists.SlotList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

final class SlotListsTest {
  @Property(tries = 50, seed = "1")
  void listsThatShareLinksBehaveAsSeparateLists(@ForAll long seed) {
    Random random = new Random(seed);
    int[] capacity = {0};
    SlotLists storage = new SlotLists(() -> capacity[0]);
    List<SlotList> lists = List.of(storage.newList(), storage.newList());
    List<List<Integer>> models = List.of(new ArrayList<>(), new ArrayList<>());
    for (int step = 0; step < 300; step++) {
      Integer slot = random.nextInt(1 + step / 10);
      capacity[0] = Math.max(capacity[0], slot + 1);
      int which = models.get(0).contains(slot) ? 0 : models.get(1).contains(slot) ? 1 : step % 2;
      SlotList list = lists.get(which);
      List<Integer> model = models.get(which);
      if (step % 7 == 0) {
        assertThat(list.removeFirst()).isEqualTo(model.isEmpty() ? NONE : model.remove(0));
      } else if (!model.remove(slot)) {
        int position = random.nextInt(model.size() + 1);
        list.addBefore(position == model.size() ? NONE : model.get(position), slot);
        model.add(position, slot);
      } else if (random.nextBoolean()) {
        list.moveToLast(slot);
        model.add(slot);
      } else {
        list.remove(slot);
      }
      assertHolds(lists.get(0), models.get(0));
      assertHolds(lists.get(1), models.get(1));
    }
  }

  private static void assertHolds(SlotList list, List<Integer> model) {
    List<Integer> forwards =
        IntStream.iterate(list.first(), s -> s != NONE, list::next).boxed().toList();
    List<Integer> backwards = new ArrayList<>();
    IntStream.iterate(list.last(), s -> s != NONE, list::previous)
        .forEach(s -> backwards.add(0, s));
    assertThat(forwards).isEqualTo(model).isEqualTo(backwards).hasSize(list.size());
  }
}
