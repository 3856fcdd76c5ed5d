package dev.winnow.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import dev.winnow.behaviour.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TableTest {
  /** Segments split at some twenty entries. */
  private static final int SMALL_SEGMENTS = 4;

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

  private static Entry entryOf(Object key) {
    Entry made = new Entry(key, key.hashCode());
    made.setValue(key);
    return made;
  }

  private static void link(Table table, Entry entry) {
    assertThat(table.linkIfAbsent(entry)).isTrue();
  }

  private static void unlink(Table table, Entry entry) {
    entry.setValue(null);
    table.unlink(entry);
  }

  private static List<Entry> linkAll(Table table, int count) {
    List<Entry> entries = IntStream.range(0, count).mapToObj(TableTest::entryOf).toList();
    entries.forEach(entry -> link(table, entry));
    return entries;
  }

  private static boolean finds(Table table, Entry entry) {
    return entry.equals(table.find(entry.key(), entry.hash()));
  }

  private static int bucketsOf(Table table) {
    return table.segments().stream().mapToInt(Segment::buckets).sum();
  }

  @Property(tries = 100, seed = "1")
  void agreesWithAMapThroughGrowthAndCollisions(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int codes) {
    Random random = new Random(seed);
    Table table = new Table(0, 1 << random.nextInt(8));
    Map<Object, Entry> model = new HashMap<>();
    for (int step = 0; step < 1000; step++) {
      int id = random.nextInt(300);
      Key key = new Key(id, id % codes);
      Entry old = model.get(key);
      assertThat(table.find(key, key.hashCode())).isSameAs(old);
      if (step % 100 == 0) {
        table.shrinkTo(model.size(), 1);
      }
      Entry fresh = entryOf(key);
      model.put(key, fresh);
      if (old == null) {
        link(table, fresh);
      } else if (random.nextBoolean()) {
        assertThat(table.linkIfAbsent(fresh)).isFalse();
        table.substitute(old, fresh);
      } else {
        model.remove(key);
        unlink(table, old);
      }
    }
    assertThat(table).containsExactlyInAnyOrderElementsOf(model.values());
    model.values().forEach(each -> unlink(table, each));
    assertThat(table).isEmpty();
  }

  @Property(tries = 100, seed = "2")
  void anIteratorMeetsEachLastingEntryOnceWhileTheTableGrows(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int codes) {
    Random random = new Random(seed);
    Table growing = new Table(0, SMALL_SEGMENTS);
    List<Entry> lasting = new ArrayList<>();
    int count = 0;
    for (; count < 60; count++) {
      Key key = new Key(count, count % codes);
      lasting.add(entryOf(key));
      link(growing, lasting.get(count));
    }
    List<Entry> met = new ArrayList<>();
    for (Entry each : growing) {
      met.add(each);
      for (int added = random.nextInt(40); added > 0 && count < 1000; added--) {
        link(growing, entryOf(new Key(count++, random.nextInt())));
      }
    }
    assertThat(met).doesNotHaveDuplicates().containsAll(lasting);
  }

  @Property(tries = 50, seed = "4")
  void anIteratorDoesNotMeetAKeyAgainThatLeftAndReturned(@ForAll int first) {
    Table table = new Table(0, Table.SEGMENT_BUCKETS);
    int count = 650;
    for (int i = 0; i < count; i++) {
      link(table, entryOf(first + i));
    }
    List<Object> met = new ArrayList<>();
    int stranger = first + count;
    for (Entry each : table) {
      Object key = each.key();
      met.add(key);
      unlink(table, each);
      // Strangers that come and go may take its place meanwhile.
      List<Entry> strangers = new ArrayList<>();
      while (strangers.size() < 15) {
        strangers.add(entryOf(stranger++));
        link(table, strangers.get(strangers.size() - 1));
      }
      link(table, entryOf(key));
      strangers.forEach(gone -> unlink(table, gone));
    }
    assertThat(met).doesNotHaveDuplicates().hasSize(count);
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void aLookUpThatGrowthOvertakesStillFindsItsKey() {
    for (int code = 0; code < 64; code++) {
      Table growing = new Table(0, SMALL_SEGMENTS);
      AtomicInteger count = new AtomicInteger();
      Consumer<Object> add =
          key -> {
            link(growing, entryOf(key));
            count.incrementAndGet();
          };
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
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void anEntryIsUnlinkedAlthoughItsKeyWasMutated() {
    Table table = new Table(1000, SMALL_SEGMENTS);
    List<Integer> key = new ArrayList<>(List.of(1));
    Entry mutated = entryOf(key);
    link(table, mutated);
    key.add(2);
    unlink(table, mutated);
    assertThat(table).isEmpty();
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void aMutatedKeyDoesNotFindItsOldEntry() {
    Table table = new Table(0, SMALL_SEGMENTS);
    List<Integer> key = new ArrayList<>(List.of(0));
    link(table, entryOf(key));
    for (int id = 1; id < 2000; id++) {
      key.set(0, id);
      assertThat(table.find(key, key.hashCode())).isNull();
    }
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void whatAKeyThrowsLateInASearchArrivesUnchanged() {
    Table table = new Table(0, SMALL_SEGMENTS);
    Key second = new Key(2, 0);
    link(table, entryOf(new Key(1, 0)));
    link(table, entryOf(second));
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
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void anEntryThatHasLeftIsNotFoundAndItsKeyCanBeLinkedAgain() {
    Table table = new Table(0, SMALL_SEGMENTS);
    // With one hash code, so that most lie in the overflow.
    List<Entry> entries = IntStream.range(0, 10).mapToObj(id -> entryOf(new Key(id, 7))).toList();
    entries.forEach(entry -> link(table, entry));
    for (Entry old : entries) {
      old.setValue(null);
      assertThat(table.find(old.key(), old.hash())).isNull();
      Entry fresh = entryOf(old.key());
      link(table, fresh);
      table.unlink(old);
      assertThat(finds(table, fresh)).isTrue();
    }
    assertThat(table).hasSize(10).doesNotContainAnyElementsOf(entries);
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void aKeyThatThrowsWhileItIsLinkedLeavesItsBucketUsable() {
    Table table = new Table(0, SMALL_SEGMENTS);
    link(table, entryOf(new Key(1, 0)));
    Object throwing =
        new Object() {
          @Override
          public boolean equals(Object other) {
            throw new IllegalStateException();
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    assertThatIllegalStateException().isThrownBy(() -> table.linkIfAbsent(entryOf(throwing)));
    linkAll(table, 100);
    assertThat(table).hasSize(101);
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void itGrowsBySegmentsOfBoundedSizeAndShrinksBack() {
    Table table = new Table(0, 64);
    List<Entry> entries = linkAll(table, 20_000);
    assertThat(table.segments()).hasSizeGreaterThan(32).allMatch(each -> each.buckets() == 64);
    int grown = bucketsOf(table);
    entries.subList(100, entries.size()).forEach(entry -> unlink(table, entry));
    table.shrinkTo(100, 4);
    assertThat(bucketsOf(table)).isLessThan(grown / 32);
    assertThat(entries.subList(0, 100)).allMatch(entry -> finds(table, entry));
    assertThat(table).hasSize(100);
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void itNeitherGrowsUpToItsInitialCapacityNorShrinksBelowIt() {
    Table table = new Table(10_000, Table.SEGMENT_BUCKETS);
    List<Segment> initial = table.segments();
    linkAll(table, 10_000).forEach(entry -> unlink(table, entry));
    table.shrinkTo(0, 1);
    assertThat(table.segments()).isEqualTo(initial);
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void racingThreadsLinkEachKeyOnceWhileTheTableGrows() {
    Table table = new Table(0, 16);
    AtomicInteger linked = new AtomicInteger();
    AtomicInteger missed = new AtomicInteger();
    Task.race(
        4,
        thread -> {
          for (Integer key = 0; key < 20_000; key++) {
            linked.addAndGet(table.linkIfAbsent(entryOf(key)) ? 1 : 0);
            missed.addAndGet(table.find(key / 2, key / 2) == null ? 1 : 0);
          }
        });
    assertThat(linked).hasValue(20_000);
    assertThat(missed).hasValue(0);
    assertThat(table).hasSize(20_000);
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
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
      Segment segment = new Segment(count / 4, 0);
      for (int id = 0; id < count; id++) {
        assertThat(tryAdd(segment, entryOf(keys.apply(id)))).isTrue();
      }
      // Random codes fill about one bucket in eighteen at this load.
      assertThat(shareOfFull(segment))
          .as("share of full buckets with keys like %s", keys.apply(1))
          .isLessThan(0.09);
    }
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void keysOfAnyStrideFindRoomNearHome() {
    for (int stride = 1; stride <= 2000; stride++) {
      Segment segment = new Segment(256, 0);
      int added = 0;
      for (int id = 0; id < 4 * segment.buckets(); id++) {
        added += tryAdd(segment, entryOf(id * stride)) ? 1 : 0;
      }
      assertThat(added).isEqualTo(4 * segment.buckets());
      assertThat(shareOfFull(segment)).as("stride %d", stride).isLessThan(0.14);
    }
  }

  @Test
  @Timeout(value = 120, threadMode = SEPARATE_THREAD)
  void keysCopiedInTheOrderOfALargerTableLeaveSearchesShort() {
    Table large = new Table(0, Table.SEGMENT_BUCKETS);
    linkAll(large, 80_000);
    Table small = new Table(0, Table.SEGMENT_BUCKETS);
    List<Entry> copied =
        StreamSupport.stream(large.spliterator(), false)
            .limit(50_000)
            .filter(small::linkIfAbsent)
            .toList();
    assertThat(copied).hasSize(50_000).allMatch(entry -> finds(small, entry));
    assertThat(small.segments().stream().mapToInt(each -> each.count(0, each.buckets())).sum())
        .as("entries outside the overflow")
        .isGreaterThan(49_900);
    assertThat(bucketsOf(small)).isLessThanOrEqualTo(bucketsOf(large));
    // A second lap lands on the first and makes a cluster, which must not outlast growth.
    large.forEach(small::linkIfAbsent);
    assertThat(longestRunOfFull(small)).isLessThanOrEqualTo(2 * longestRunOfFull(large));
  }

  @Property(tries = 20, seed = "3")
  void entriesThatPassedFullBucketsAreFoundAfterAnyChurn(@ForAll long seed) {
    Random random = new Random(seed);
    Segment segment = new Segment(8, 0);
    Function<Entry, Entry> find =
        entry -> segment.find(entry.key(), entry.hash(), Hashes.mix(entry.hash()));
    List<Entry> present = new ArrayList<>();
    for (int step = 0; step < 2000; step++) {
      if (present.size() == 58) {
        Entry gone = present.remove(random.nextInt(present.size()));
        assertThat(segment.replace(gone, null, Hashes.mix(gone.hash()))).isTrue();
        assertThat(find.apply(gone)).isNull();
      }
      present.add(entryOf(step));
      assertThat(tryAdd(segment, present.get(present.size() - 1))).isTrue();
      assertThat(present).allMatch(entry -> entry.equals(find.apply(entry)));
    }
  }

  private static boolean tryAdd(Segment segment, Entry entry) {
    long mixed = Hashes.mix(entry.hash());
    segment.lock(segment.home(mixed));
    if (segment.tryLinkAtHomeAndUnlock(entry, mixed)) {
      return true;
    }
    boolean linked = segment.tryLinkFurther(entry, mixed, 32);
    segment.unlock(segment.home(mixed));
    return linked;
  }

  private static double shareOfFull(Segment segment) {
    long full =
        IntStream.range(0, segment.buckets())
            .filter(bucket -> segment.count(bucket, 1) == Word.WAYS)
            .count();
    return (double) full / segment.buckets();
  }

  private static int longestRunOfFull(Table table) {
    return table.segments().stream().mapToInt(TableTest::longestRunOfFull).max().orElseThrow();
  }

  private static int longestRunOfFull(Segment segment) {
    int longest = 0;
    for (int bucket = 0, run = 0; bucket < segment.buckets(); bucket++) {
      run = segment.count(bucket, 1) == Word.WAYS ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
