package dev.winnow.policies.duel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.Cache;
import dev.winnow.Winnow;
import dev.winnow.contract.PolicyDriver;
import dev.winnow.policies.Policies;
import dev.winnow.policies.structure.Hashing;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the default policy, in a real cache, to its hit ratios on synthetic workloads. */
class DuelWorkloadsTest {
  private static final double ONE_POINT = 0.01;
  private static final long COLD_KEYS = 1L << 40;

  private final Random random = new Random(1);

  @Test
  void isTheDefault() {
    long[] keys = zipf(10_000, 20_000);
    assertThat(hitRatio(cache(200), keys))
        .isEqualTo(hitRatio(cache("duel", 200), keys))
        .isNotEqualTo(hitRatio(cache("duel(seed=2)", 200), keys));
  }

  @Test
  void removalsOfPopularKeysCostEverySeedAlike() {
    long[] keys = zipf(5000, 100_000);
    long[] removed = zipf(5000, keys.length / 20);
    DoubleSummaryStatistics seeds =
        LongStream.rangeClosed(1, 8)
            .mapToDouble(seed -> hitRatioWithRemovals("duel(seed=" + seed + ")", keys, removed))
            .summaryStatistics();
    assertThat(seeds.getMax() - seeds.getMin()).isLessThan(ONE_POINT / 2);
    assertThat(seeds.getMin()).isGreaterThan(hitRatioWithRemovals("w-tinylfu", keys, removed));
  }

  @ParameterizedTest
  @CsvSource({"100, 50", "100, 80", "1000, 25", "1000, 50", "1000, 80", "5000, 50", "5000, 80"})
  void followsASlidingWorkingSetAsLruDoes(int capacity, int percent) {
    long[] keys = sliding(capacity * percent / 100, 300_000);
    assertThat(hitRatio(cache(capacity), keys))
        .isGreaterThan(hitRatio(cache("lru", capacity), keys) - ONE_POINT);
  }

  @ParameterizedTest
  @CsvSource({
    "100, nothing", "1000, nothing", "10000, nothing",
    "100, scan", "1000, scan", "10000, scan",
    "100, zipf", "1000, zipf", "10000, zipf",
    "100, sliding", "1000, sliding", "10000, sliding"
  })
  void aScanLeavesTheHotSet(int capacity, String before) {
    Cache<Long, Long> cache = cache(capacity);
    hitRatio(
        cache,
        switch (before) {
          case "scan" -> LongStream.range(0, 3L * capacity).toArray();
          case "zipf" -> zipf(20 * capacity, 10 * capacity);
          case "sliding" -> sliding(capacity * 7 / 10, 20 * capacity);
          default -> new long[0];
        });
    int hot = capacity / 2;
    hitRatio(cache, random.longs(40L * hot, -hot, 0).toArray());
    hitRatio(cache, LongStream.range(COLD_KEYS, COLD_KEYS + 10L * capacity).toArray());

    assertThat(LongStream.range(-hot, 0).filter(cache.asMap()::containsKey).count())
        .isGreaterThanOrEqualTo(Math.round(0.95 * hot));
  }

  /** By then the shadows are in a rest that would outlast the second phase. */
  @ParameterizedTest
  @ValueSource(ints = {200, 1000, 3000})
  void followsAChangeAfterLongSteadyTraffic(int capacity) {
    Cache<Long, Long> cache = cache(capacity);
    hitRatio(cache, map(zipf(1_000_000, 300_000), key -> -key));
    long[] keys = sliding(capacity * 7 / 10, 200_000);
    assertThat(hitRatio(cache, keys))
        .isGreaterThan(hitRatio(cache("lru", capacity), keys) - 5 * ONE_POINT);
  }

  /** In neither phase does a missed key come back within a turnover. */
  @Test
  void followsAChangeFromKeysThatAreReadTwiceToALoop() {
    Cache<Long, Long> cache = cache(500);
    hitRatio(cache, LongStream.range(0, 300_000).map(i -> -i / 2 + i % 2 * 40).toArray());
    assertThat(hitRatio(cache, LongStream.range(0, 100_000).map(i -> i % 1000).toArray()))
        .isGreaterThan(0.45);
  }

  /** A cache resizes its policy whenever pins or colliding writers take room and give it back. */
  @Test
  void aResizeThatIsUndoneForgetsNothing() {
    List<Policy> created = new ArrayList<>();
    PolicyFactory capturing =
        PolicyFactory.of(
            "duel",
            context -> {
              created.add(Policies.duel().create(context));
              return created.get(0);
            });
    PolicyDriver resized = new PolicyDriver(capturing, 1000);
    PolicyDriver untouched = new PolicyDriver(Policies.duel(), 1000);
    for (long key : zipf(100_000, 50_000)) {
      created.get(0).resize(random.nextInt(400, 1000));
      created.get(0).resize(1000);
      assertThat(resized.request(key)).isEqualTo(untouched.request(key));
    }
    assertThat(resized.victims()).isNotEmpty().isEqualTo(untouched.victims());
  }

  @Test
  void keepsPartOfALoopThatDoesNotFit() {
    long[] keys = LongStream.range(0, 100_000).map(i -> i % 2000).toArray();
    assertThat(hitRatio(cache(1000), keys)).isGreaterThan(0.47);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void threadsGetTheHitsOfOne(int threads) throws Exception {
    long[] keys = zipf(100_000, 400_000);
    Cache<Long, Long> cache = cache(2000);
    AtomicInteger next = new AtomicInteger();
    List<Callable<Integer>> workers = new ArrayList<>();
    while (workers.size() < threads) {
      workers.add(
          () -> {
            int hits = 0;
            for (int i = next.getAndIncrement(); i < keys.length; i = next.getAndIncrement()) {
              hits += request(cache, keys[i]) ? 1 : 0;
            }
            return hits;
          });
    }
    double hits = 0;
    ExecutorService executor = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Integer> worker : executor.invokeAll(workers)) {
        hits += worker.get();
      }
    } finally {
      executor.shutdown();
    }
    assertThat(hits / keys.length).isCloseTo(hitRatio(cache(2000), keys), within(ONE_POINT));
  }

  @Test
  void poorHashesDoAsWellAsRandomOnes() {
    long[] keys = zipf(100_000, 100_000);
    long[] scrambled = random.longs(100_000).toArray();
    double expected = hitRatio(cache(2000), map(keys, key -> scrambled[(int) key]));
    for (LongUnaryOperator poor :
        List.<LongUnaryOperator>of(key -> key, key -> key << 40, Double::doubleToLongBits)) {
      assertThat(hitRatio(cache(2000), map(keys, poor))).isCloseTo(expected, within(0.005));
    }
  }

  /** At this capacity each miss is a tick, and the scan leaves main's stamps as they were. */
  @ParameterizedTest
  @ValueSource(ints = {1 << 14, (1 << 16) - 200, 1 << 16, 1 << 17})
  void stampsThatWrapDoNoHarm(int scanLength) {
    long[] keys = zipf(2000, 50_000);
    Cache<Long, Long> cache = cache(100);
    hitRatio(cache, LongStream.range(COLD_KEYS, COLD_KEYS + scanLength).toArray());
    assertThat(hitRatio(cache, keys)).isCloseTo(hitRatio(cache(100), keys), within(ONE_POINT));
  }

  @ParameterizedTest
  @CsvSource({"20000, 200", "10, 2000"})
  void doesAsWellAfterAResizeAsANewCache(int from, int to) {
    Cache<Long, Long> cache = cache(from);
    hitRatio(cache, LongStream.range(COLD_KEYS, COLD_KEYS + 2L * from).toArray());
    cache.setMaximum(to);
    long[] keys = sliding(to * 7 / 10, 200_000);
    assertThat(hitRatio(cache, keys)).isCloseTo(hitRatio(cache(to), keys), within(ONE_POINT));
  }

  @Test
  void ofEquallyPopularKeysPrefersTheLight() {
    Cache<Long, Long> cache =
        Winnow.newBuilder()
            .maximumWeight(2000)
            .weigher((Long key, Long value) -> key < 1000 ? 1 : 20)
            .build();
    hitRatio(cache, random.longs(50_000, 0, 2000).toArray());
    assertThat(LongStream.range(0, 1000).filter(cache.asMap()::containsKey).count())
        .isGreaterThan(900);
  }

  @Test
  void savesMoreBytesWhenThatIsItsObjective() {
    long[] keys = zipf(20_000, 150_000);
    ToIntFunction<Long> size = key -> 1 << Math.floorMod(Hashing.mix(key), 8);
    Function<String, Cache<Long, Long>> sized =
        policy ->
            Winnow.newBuilder()
                .maximumWeight(20_000)
                .policy(policy)
                .weigher((Long key, Long value) -> size.applyAsInt(key))
                .build();
    String forBytes = "duel(objective=bytes)";
    assertThat(shareHit(sized.apply(forBytes), keys, size::applyAsInt))
        .isGreaterThan(shareHit(sized.apply("duel"), keys, size::applyAsInt) + ONE_POINT);
    assertThat(hitRatio(sized.apply("duel"), keys))
        .isGreaterThan(hitRatio(sized.apply(forBytes), keys) + ONE_POINT);
  }

  @ParameterizedTest
  @CsvSource({"zipf, 1.05", "scans, 1.0", "loop, 0.8"})
  void withCostsLoadsForAboutAsLongAsGdsfOrLess(String workload, double mostTime) {
    long[] keys = zipf(20_000, 150_000);
    for (int i = 0; i < keys.length; i++) {
      boolean scanning = workload.equals("scans") && i % 10_000 < 3000;
      keys[i] = workload.equals("loop") ? i % 1000 : scanning ? COLD_KEYS + i : keys[i];
    }
    ToDoubleFunction<Long> cost = key -> key % 10 == 3 ? 100 : 1;
    double duel = 1 - shareHit(costed("duel", cost), keys, cost);
    assertThat(duel).isLessThan(mostTime * (1 - shareHit(costed("gdsf", cost), keys, cost)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 1e9, Double.MAX_VALUE})
  void aCostThatIsTheSameForAllChangesNothing(double cost) {
    long[] keys = zipf(20_000, 30_000);
    assertThat(hitRatio(costed("duel", key -> cost), keys))
        .isCloseTo(hitRatio(cache(500), keys), within(0.001));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zipf", "loop"})
  void burstsDoNotCostFirstReadsTheirHits(String workload) {
    long[] keys =
        workload.equals("zipf")
            ? zipf(20_000, 50_000)
            : LongStream.range(0, 50_000).map(i -> i % 1000).toArray();
    Cache<Long, Long> cache = cache(500);
    double firstHits = 0;
    for (long key : keys) {
      firstHits += request(cache, key) ? 1 : 0;
      for (int repeats = random.nextInt(4, 16); repeats > 0; repeats--) {
        request(cache, key);
      }
    }
    assertThat(firstHits / keys.length).isGreaterThan(hitRatio(cache(500), keys) - ONE_POINT / 2);
  }

  @ParameterizedTest
  @CsvSource({"10000, 95", "10000, 200", "10000, 5000", "1000, 50", "300, 100"})
  void theNextPutDoesNotEvictAHeavyNewcomer(int maximum, int weight) {
    Cache<Long, Long> cache =
        Winnow.newBuilder()
            .maximumWeight(maximum)
            .weigher((Long key, Long value) -> key < 0 ? weight : 10)
            .build();
    long[] warm = LongStream.range(0, maximum).map(i -> i % (maximum / 10)).toArray();
    for (long round = 1; round <= 10; round++) {
      hitRatio(cache, warm);
      cache.put(-round, round);
      cache.put(COLD_KEYS + round, round);
      assertThat(cache.asMap()).containsKey(-round);
    }
  }

  /** Each key is requested ten times on average, at random moments while it is in the set. */
  private long[] sliding(int workingSet, int requests) {
    return LongStream.range(0, requests).map(i -> i / 10 + random.nextInt(workingSet)).toArray();
  }

  /** The chance of a key falls as 1 over its rank. */
  private long[] zipf(int keys, int requests) {
    return random.doubles(requests).mapToLong(share -> (long) Math.pow(keys, share)).toArray();
  }

  private static long[] map(long[] keys, LongUnaryOperator function) {
    return Arrays.stream(keys).map(function).toArray();
  }

  private static Cache<Long, Long> cache(int capacity) {
    return Winnow.newBuilder().maximumSize(capacity).build();
  }

  private static Cache<Long, Long> cache(String policy, int capacity) {
    return Winnow.newBuilder().maximumSize(capacity).policy(policy).build();
  }

  private static Cache<Long, Long> costed(String policy, ToDoubleFunction<Long> cost) {
    return Winnow.newBuilder()
        .maximumSize(500)
        .policy(policy)
        .cost((Long key, Long value) -> cost.applyAsDouble(key))
        .build();
  }

  private static double hitRatio(Cache<Long, Long> cache, long[] keys) {
    return shareHit(cache, keys, key -> 1);
  }

  private static double hitRatioWithRemovals(String policy, long[] keys, long[] removed) {
    Cache<Long, Long> cache = cache(policy, 200);
    int readsARemoval = keys.length / removed.length;
    double hits = 0;
    for (int i = 0; i < keys.length; i++) {
      hits += request(cache, keys[i]) ? 1 : 0;
      if (i % readsARemoval == 0) {
        cache.invalidate(removed[i / readsARemoval]);
      }
    }
    return hits / keys.length;
  }

  /** Returns the share of the requests that hit, each counted by its value. */
  private static double shareHit(
      Cache<Long, Long> cache, long[] keys, ToDoubleFunction<Long> value) {
    double hit = 0;
    double all = 0;
    for (long key : keys) {
      hit += request(cache, key) ? value.applyAsDouble(key) : 0;
      all += value.applyAsDouble(key);
    }
    return hit / all;
  }

  private static boolean request(Cache<Long, Long> cache, long key) {
    boolean hit = cache.getIfPresent(key) != null;
    if (!hit) {
      cache.put(key, key);
    }
    return hit;
  }
}
