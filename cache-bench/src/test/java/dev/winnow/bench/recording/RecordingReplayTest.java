package dev.winnow.bench.recording;

import static dev.winnow.bench.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import dev.winnow.Cache;
import dev.winnow.Recorder;
import dev.winnow.Winnow;
import dev.winnow.bench.Invocation;
import dev.winnow.bench.format.ReadOptions;
import dev.winnow.bench.format.TraceFile;
import dev.winnow.bench.simulation.Capacity;
import dev.winnow.bench.simulation.Contender;
import dev.winnow.bench.simulation.Run;
import dev.winnow.bench.simulation.Simulation;
import dev.winnow.bench.trace.Trace;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyDefinition;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Records small programs, and compares the replay with what real caches get from them. */
class RecordingReplayTest {
  private static final Set<String> PLACE_BY_HASH =
      Set.of("set-associative", "direct-mapped", "tree-plru", "nru", "dueling-clock");

  /** Their replay depends on the recording's secret, and needs length to even that out. */
  private static final Set<String> ESTIMATE_BY_HASH = Set.of("duel", "w-tinylfu");

  private static final int MEAN_WEIGHT = 50;

  @TempDir Path folder;

  enum Program {
    GET_THEN_PUT,
    LOADING,
    BULK_LOADING,
    SOME_KEYS_DO_NOT_EXIST,
    HALF_OF_THE_MISSES_ARE_PUT,
    BLIND_WRITES,
    UPDATES,
    REMOVALS,
    EXPIRE_AFTER_WRITE,
    EXPIRE_AFTER_ACCESS,
    WEIGHTS_AND_COSTS;

    void step(Cache<Integer, Integer> cache, Random random) {
      int key = key(random);
      int other = key(random);
      int dice = random.nextInt(100);
      int value = (key * 37 + dice / 10) % (2 * MEAN_WEIGHT);
      if (this == LOADING) {
        cache.get(key, unused -> value);
      } else if (this == BULK_LOADING) {
        cache.getAll(
            List.of(key, other), keys -> Maps.toMap(Set.<Integer>copyOf(keys), unused -> value));
      } else if (cache.getIfPresent(key) == null && putsAfterMiss(key, dice)) {
        cache.put(key, value);
      }
      if ((this == BLIND_WRITES || this == UPDATES || this == WEIGHTS_AND_COSTS) && dice < 20) {
        cache.put(other, (other * 37 + dice / 2) % (2 * MEAN_WEIGHT));
      } else if (this == REMOVALS && dice < 5) {
        cache.invalidate(other);
      }
    }

    private boolean putsAfterMiss(int key, int dice) {
      return switch (this) {
        case SOME_KEYS_DO_NOT_EXIST -> key % 3 != 0;
        case HALF_OF_THE_MISSES_ARE_PUT -> dice < 50;
        case BLIND_WRITES -> false;
        default -> true;
      };
    }

    private static int key(Random random) {
      return (int) Math.pow(5000, random.nextDouble());
    }
  }

  @ParameterizedTest
  @EnumSource
  void replayGivesTheLiveHitRatio(Program program) throws IOException {
    for (PolicyDefinition definition : PolicyCatalog.installed().definitions()) {
      String policy = definition.name();
      if (!PLACE_BY_HASH.contains(policy)) {
        Path file = folder.resolve(policy);
        int steps = ESTIMATE_BY_HASH.contains(policy) ? 100_000 : 5_000;
        double live;
        try (Recorder recorder = Recorder.open(file)) {
          live = run(program, Winnow.newBuilder().recorder(recorder), policy, 200, steps);
        }

        assertThat(replay(load(file), program, policy, 200))
            .as(policy)
            .isCloseTo(live, within(0.01));
      }
    }
  }

  /** Two points, since removals and expiry can only be estimated for another cache. */
  @ParameterizedTest
  @EnumSource
  void replayForetellsOtherPoliciesAndSizes(Program program) throws IOException {
    Path file = folder.resolve("recording");
    try (Recorder recorder = Recorder.open(file)) {
      run(program, Winnow.newBuilder().recorder(recorder), "lru", 200, 25_000);
    }
    Trace trace = load(file);
    for (String policy : List.of("fifo", "arc", "s3-fifo")) {
      for (int entries : List.of(50, 200, 2000)) {
        double live = run(program, Winnow.newBuilder(), policy, entries, 25_000);
        double replayed = replay(trace, program, policy, entries);
        assertThat(replayed).as("%s at %s", policy, entries).isCloseTo(live, within(0.02));
      }
    }
  }

  @Test
  void aSampleIsReplayedAtScaledCapacities() throws IOException {
    Path file = folder.resolve("sample");
    try (Recorder recorder = Recorder.open(file, 0.25, 1 << 24)) {
      Cache<Integer, Integer> cache = Winnow.newBuilder().recorder(recorder).build();
      new Random(1).ints(200_000, 0, 40_000).forEach(key -> cache.get(key, k -> k));
    }
    Invocation replay = winnow("simulate", file, "--policy lru --capacity 8000 --output csv");
    // A fifth of the keys fit; unscaled, four fifths of the sample would.
    assertThat(Double.valueOf(replay.column("hit_ratio").get(0))).isCloseTo(0.196, within(0.02));
    assertThat(replay.err()).contains("25.0% of the keys");
  }

  @Test
  void threadsLoseNoRequest() throws IOException {
    Path file = folder.resolve("threads");
    Cache<Integer, Integer> cache;
    try (Recorder recorder = Recorder.open(file)) {
      cache =
          Winnow.newBuilder()
              .maximumSize(200)
              .policy("fifo")
              .recordStats()
              .recorder(recorder)
              .build();
      List<CompletableFuture<Void>> threads =
          IntStream.range(0, 4)
              .mapToObj(Random::new)
              .<Runnable>map(
                  random ->
                      () ->
                          IntStream.range(0, 20_000)
                              .forEach(i -> Program.LOADING.step(cache, random)))
              .map(task -> CompletableFuture.runAsync(task, each -> new Thread(each).start()))
              .toList();
      threads.forEach(CompletableFuture::join);
    }
    Invocation replay = winnow("simulate", file, "--policy fifo --capacity 200 --output csv");
    assertThat(replay.column("requests")).containsExactly("80000");
    assertThat(Double.valueOf(replay.column("hit_ratio").get(0)))
        .isCloseTo(cache.stats().hitRate(), within(0.01));
  }

  private static double run(
      Program program, Winnow<Object, Object> builder, String policy, int entries, int steps) {
    AtomicLong time = new AtomicLong();
    builder.policy(policy).recordStats().ticker(time::get);
    if (program == Program.WEIGHTS_AND_COSTS) {
      builder
          .maximumWeight((long) entries * MEAN_WEIGHT)
          .weigher((Integer key, Integer value) -> value)
          .cost((key, value) -> 1 + key % 7);
    } else {
      builder.maximumSize(entries);
    }
    if (program == Program.EXPIRE_AFTER_WRITE) {
      builder.expireAfterWrite(Duration.ofSeconds(2000));
    } else if (program == Program.EXPIRE_AFTER_ACCESS) {
      builder.expireAfterAccess(Duration.ofMinutes(5));
    }
    Cache<Integer, Integer> cache = builder.build();
    Random random = new Random(1);
    for (int i = 0; i < steps; i++) {
      time.addAndGet(1_000_000_000);
      program.step(cache, random);
    }
    return cache.stats().hitRate();
  }

  private static Trace load(Path file) {
    return Trace.load(new TraceFile(file.toString(), ReadOptions.DEFAULTS), done -> {});
  }

  private static double replay(Trace trace, Program program, String policy, long entries) {
    Capacity capacity =
        program == Program.WEIGHTS_AND_COSTS
            ? Capacity.bytes(entries * MEAN_WEIGHT)
            : Capacity.entries(entries);
    Simulation simulation =
        new Simulation(List.of(new Run(Contender.parse(policy), capacity)), false);
    return simulation.replay(trace, done -> {}).results().get(0).hitRatio();
  }
}
