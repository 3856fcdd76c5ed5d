package dev.winnow.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TableTest {

  private record Key(int id, int code) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && id == key.id && code == key.code;
    }

    @Override
    public int hashCode() {
      return code;
    }
  }

  private static Entry<Object> entryOf(Object key) {
    Entry<Object> made = new Entry<>(key, key.hashCode());
    made.setValue(key);
    return made;
  }

  @Property(tries = 100, seed = "1")
  void agreesWithAMapThroughGrowthAndCollisions(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int codes) {
    Random random = new Random(seed);
    Table<Object> table = new Table<>(0);
    Map<Object, Entry<Object>> model = new HashMap<>();
    for (int step = 0; step < 1000; step++) {
      int id = random.nextInt(300);
      Key key = new Key(id, id % codes);
      Entry<Object> old = model.get(key);
      assertThat(table.find(key, key.hashCode())).isSameAs(old);
      Entry<Object> fresh = entryOf(key);
      model.put(key, fresh);
      if (old == null) {
        table.link(fresh, key, model.size() - 1);
      } else if (random.nextBoolean()) {
        table.substitute(old, fresh, key);
      } else {
        model.remove(key);
        table.unlink(old);
      }
    }
    assertThat(table).containsExactlyInAnyOrderElementsOf(model.values());
    model.values().forEach(table::unlink);
    assertThat(table).isEmpty();
  }

  @Property(tries = 100, seed = "2")
  void anIteratorMeetsEachLastingEntryOnceWhileTheTableGrows(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int codes) {
    Random random = new Random(seed);
    Table<Object> growing = new Table<>(0);
    List<Entry<Object>> lasting = new ArrayList<>();
    int count = 0;
    for (; count < 60; count++) {
      Key key = new Key(count, count % codes);
      lasting.add(entryOf(key));
      growing.link(lasting.get(count), key, count);
    }
    List<Entry<Object>> met = new ArrayList<>();
    for (Entry<Object> each : growing) {
      met.add(each);
      for (int added = random.nextInt(40); added > 0 && count < 1000; added--) {
        Key key = new Key(count, random.nextInt());
        growing.link(entryOf(key), key, count++);
      }
    }
    assertThat(met).doesNotHaveDuplicates().containsAll(lasting);
  }

  @Property(tries = 50, seed = "4")
  void anIteratorDoesNotMeetAKeyAgainThatLeftAndReturned(@ForAll int first) {
    Table<Object> table = new Table<>(0);
    int count = 650;
    for (int i = 0; i < count; i++) {
      table.link(entryOf(first + i), first + i, i);
    }
    List<Object> met = new ArrayList<>();
    int stranger = first + count;
    for (Entry<Object> each : table) {
      Object key = each.key();
      met.add(key);
      table.unlink(each);
      // Strangers that come and go may take its place meanwhile.
      List<Entry<Object>> strangers = new ArrayList<>();
      while (strangers.size() < 15) {
        strangers.add(entryOf(stranger));
        table.link(strangers.get(strangers.size() - 1), stranger++, count);
      }
      table.link(entryOf(key), key, count);
      strangers.forEach(table::unlink);
    }
    assertThat(met).doesNotHaveDuplicates().hasSize(count);
  }

  @Test
  void aLookUpThatGrowthOvertakesStillFindsItsKey() {
    for (int code = 0; code < 64; code++) {
      Table<Object> growing = new Table<>(0);
      AtomicInteger count = new AtomicInteger();
      Consumer<Object> add = key -> growing.link(entryOf(key), key, count.getAndIncrement());
      Key wanted = new Key(-1, code);
      add.accept(wanted);
      add.accept(new Key(-2, code));
      Object overtaken =
          new Object() {
            @Override
            public boolean equals(Object other) {
              while (count.get() < 500) {
                add.accept(new Key(count.get(), 64 + count.get()));
              }
              return wanted.equals(other);
            }

            @Override
            public int hashCode() {
              return wanted.hashCode();
            }
          };
      assertThat(growing.find(overtaken, wanted.hashCode()).key()).isSameAs(wanted);
    }
  }

  @Test
  void anEntryIsUnlinkedAlthoughItsKeyWasMutated() {
    Table<Object> table = new Table<>(1000);
    List<Integer> key = new ArrayList<>(List.of(1));
    Entry<Object> mutated = entryOf(key);
    table.link(mutated, key, 0);
    key.add(2);
    table.unlink(mutated);
    assertThat(table).isEmpty();
  }

  @Test
  void aMutatedKeyDoesNotFindItsOldEntry() {
    Table<Object> table = new Table<>(0);
    List<Integer> key = new ArrayList<>(List.of(0));
    table.link(entryOf(key), key, 0);
    for (int id = 1; id < 2000; id++) {
      key.set(0, id);
      assertThat(table.find(key, key.hashCode())).isNull();
    }
  }

  @Test
  void whatAKeyThrowsLateInASearchArrivesUnchanged() {
    Table<Object> table = new Table<>(0);
    Key second = new Key(2, 0);
    table.link(entryOf(new Key(1, 0)), new Key(1, 0), 0);
    table.link(entryOf(second), second, 1);
    RuntimeException failure = new IllegalStateException();
    Object throwing =
        new Object() {
          @Override
          public boolean equals(Object other) {
            if (second.equals(other)) {
              throw failure;
            }
            return false;
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    assertThatThrownBy(() -> table.find(throwing, 0)).isSameAs(failure);
  }

  @Test
  void poorHashCodesSpreadOverTheBuckets() {
    int count = 1 << 12;
    for (IntFunction<Object> keys :
        List.<IntFunction<Object>>of(
            id -> id,
            id -> (double) id,
            id -> id << 8,
            id -> id << 16,
            id -> id << 20,
            id -> (long) id << 40)) {
      Buckets<Object> buckets = new Buckets<>(count / 4);
      for (int id = 0; id < count; id++) {
        assertThat(buckets.tryAdd(entryOf(keys.apply(id)))).isTrue();
      }
      // Random codes fill about one bucket in eighteen at this load.
      assertThat(shareOfFull(buckets))
          .as("share of full buckets with keys like %s", keys.apply(1))
          .isLessThan(0.09);
    }
  }

  @Test
  void keysOfAnyStrideFindRoomNearHome() {
    for (int stride = 1; stride <= 2000; stride++) {
      Buckets<Object> buckets = new Buckets<>(256);
      for (int id = 0; id < 4 * buckets.count(); id++) {
        assertThat(buckets.tryAdd(entryOf(id * stride))).isTrue();
      }
      assertThat(shareOfFull(buckets)).as("stride %d", stride).isLessThan(0.14);
    }
  }

  @Test
  void keysCopiedInTheOrderOfALargerTableLeaveSearchesShort() {
    Table<Object> large = new Table<>(0);
    for (int key = 0; key < 80_000; key++) {
      large.link(entryOf(key), key, key);
    }
    // The second lap lands on the first, and makes one cluster of over a thousand buckets.
    Buckets<Object> small = new Buckets<>(8192);
    List<Entry<Object>> copied =
        StreamSupport.stream(large.spliterator(), false)
            .limit(50_000)
            .filter(small::tryAdd)
            .toList();
    assertThat(small.longestSearch()).isEqualTo(64);
    assertThat(copied).allMatch(entry -> entry.equals(small.find(entry.key(), entry.hash())));
    assertThat(small.doubled().longestSearch()).isLessThan(8);
  }

  private static double shareOfFull(Buckets<Object> buckets) {
    long full =
        IntStream.rangeClosed(1, buckets.count())
            .filter(bucket -> buckets.at(bucket * Buckets.WAYS - 1) != null)
            .count();
    return (double) full / buckets.count();
  }

  @Property(tries = 20, seed = "3")
  void entriesThatPassedFullBucketsAreFoundAfterAnyChurn(@ForAll long seed) {
    Random random = new Random(seed);
    Buckets<Object> buckets = new Buckets<>(8);
    List<Entry<Object>> present = new ArrayList<>();
    for (int step = 0; step < 2000; step++) {
      if (present.size() == 58) {
        Entry<Object> gone = present.remove(random.nextInt(present.size()));
        assertThat(buckets.replace(gone, null)).isTrue();
        assertThat(buckets.find(gone.key(), gone.hash())).isNull();
      }
      present.add(entryOf(step));
      assertThat(buckets.tryAdd(present.get(present.size() - 1))).isTrue();
      assertThat(present).allMatch(entry -> entry.equals(buckets.find(entry.key(), entry.hash())));
    }
  }
}
