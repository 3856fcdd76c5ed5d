package dev.winnow.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.Cache;
import dev.winnow.Pin;
import dev.winnow.Scheduler;
import dev.winnow.Winnow;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real threads make a fixed number of calls, and the books must balance. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StressTest {
  private static final int THREADS = 4;
  private static final int CALLS = 20_000;

  /** Collides with all others, so that most go to the table's overflow. */
  private record Colliding(int id) implements Comparable<Colliding> {
    @Override
    public int hashCode() {
      return 1;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding that && id == that.id;
    }

    @Override
    public int compareTo(Colliding other) {
      return Integer.compare(id, other.id);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"duel", "sieve", "lru", "gdsf", "tree-plru"})
  void theBoundHoldsAndEachValueIsReportedOnce(String policy) {
    int maximum = 32;
    AtomicIntegerArray balance = new AtomicIntegerArray(THREADS * CALLS);
    AtomicLong time = new AtomicLong();
    Winnow<Integer, Integer> builder =
        Winnow.newBuilder()
            .policy(policy)
            .ticker(time::incrementAndGet)
            .scheduler(Scheduler.disabledScheduler())
            .removalListener((key, value, cause) -> balance.decrementAndGet(value));
    Cache<Integer, Integer> cache =
        policy.equals("gdsf")
            ? builder.maximumWeight(maximum).weigher((key, value) -> 1 + value % 5).build()
            : builder.maximumSize(maximum).build();

    inParallel(
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          for (int i = 0; i < CALLS; i++) {
            int key = random.nextInt(64);
            int value = thread * CALLS + i;
            switch (random.nextInt(7)) {
              case 0, 1 -> cache.put(key, owe(balance, value));
              case 2 -> cache.put(key, owe(balance, value), Duration.ofNanos(key * 4L));
              case 3 -> cache.asMap().compute(key, (k, old) -> owe(balance, value));
              case 4 -> cache.invalidate(key);
              default -> {
                try (Pin<Integer> pin = cache.pin(key, k -> owe(balance, value))) {
                  assertThat(balance.get(pin.value())).as("reports owed under a pin").isOne();
                }
              }
            }
            assertThat(Math.max(cache.size(), cache.weightedSize())).isLessThanOrEqualTo(maximum);
          }
        });
    cache.invalidateAll();

    assertThat(IntStream.range(0, balance.length()).filter(i -> balance.get(i) != 0)).isEmpty();
    assertThat(cache.weightedSize()).isZero();
  }

  @Test
  void mergesAndConditionalWritesLoseNoUpdate() {
    var map = Winnow.newBuilder().maximumSize(100).<Integer, Integer>build().asMap();

    inParallel(
        thread -> {
          for (int i = 0; i < CALLS; i++) {
            Integer seen = map.get(i % 3);
            if (thread % 2 == 0 || seen == null || !map.replace(i % 3, seen, seen + 1)) {
              map.merge(i % 3, 1, Integer::sum);
            }
          }
        });

    assertThat(map.values().stream().mapToInt(count -> count).sum()).isEqualTo(THREADS * CALLS);
  }

  @Test
  void readersAndIteratorsMissNoKeyWhileTheTableGrows() {
    for (int round = 0; round < 30; round++) {
      watchWhileWriting(IntStream.range(0, 2_000).<Object>mapToObj(i -> "key " + i).toList());
    }
  }

  @Test
  void norAmongCollidingKeys() {
    for (int round = 0; round < 100; round++) {
      watchWhileWriting(IntStream.range(0, 200).<Object>mapToObj(Colliding::new).toList());
    }
  }

  /** The first keys stay throughout, though a time to live swaps their entries for larger ones. */
  private static void watchWhileWriting(List<Object> keys) {
    Cache<Object, Boolean> cache = Winnow.newBuilder().build();
    List<Object> staying = keys.subList(0, 100);
    staying.forEach(key -> cache.put(key, true));
    CompletableFuture<Void> writer =
        onNewThread(
            () -> {
              staying.forEach(key -> cache.put(key, true, Duration.ofSeconds(Long.MAX_VALUE)));
              keys.subList(100, keys.size()).forEach(key -> cache.put(key, false));
            });
    do {
      assertThat(cache.getAllPresent(staying).size()).isEqualTo(staying.size());
      assertThat(cache.asMap().values().stream().filter(stays -> stays).count())
          .isEqualTo(staying.size());
    } while (!writer.isDone());
    writer.join();
  }

  private static int owe(AtomicIntegerArray balance, int value) {
    balance.incrementAndGet(value);
    return value;
  }

  private static void inParallel(IntConsumer work) {
    IntStream.range(0, THREADS)
        .mapToObj(thread -> onNewThread(() -> work.accept(thread)))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static CompletableFuture<Void> onNewThread(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }
}
