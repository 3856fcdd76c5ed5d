package dev.winnow.bench.simulation;

import static dev.winnow.bench.simulation.Workloads.capacities;
import static dev.winnow.bench.simulation.Workloads.simulate;
import static dev.winnow.bench.trace.Operation.LOOKUP;
import static dev.winnow.bench.trace.Operation.READ;
import static dev.winnow.bench.trace.Operation.REMOVE;
import static dev.winnow.bench.trace.Operation.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.bench.simulation.Contender.OwnPolicy;
import dev.winnow.bench.simulation.Result.Checkpoint;
import dev.winnow.bench.trace.Trace;
import dev.winnow.bench.trace.TraceSource;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyFactory;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  /** The reference string of the operating-systems textbooks, which faults 15, 12 and 9 times. */
  @ParameterizedTest
  @CsvSource({"fifo,5", "lru,8", "guava,8", "opt,11"})
  void countsTheTextbookExample(String policy, long hits) {
    Trace trace =
        Trace.of(
            "textbook",
            sink ->
                LongStream.of(7, 0, 1, 2, 0, 3, 0, 4, 2, 3, 0, 3, 2, 1, 2, 0, 1, 7, 0, 1)
                    .forEach(sink::read));
    assertThat(simulate(trace, policy, "3").hits()).isEqualTo(hits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "7", "64", "500"})
  void noPolicyBeatsTheOptimum(String capacity) {
    Trace trace = Workloads.reads(1, 5000);
    long optimum = simulate(trace, "opt", capacity).hits();
    // Other products may turn a newcomer away, which the optimum may not.
    List<Contender> own = Contender.all().stream().filter(OwnPolicy.class::isInstance).toList();
    assertThat(simulate(trace, Run.grid(own, capacities(capacity))))
        .hasSameSizeAs(own)
        .allSatisfy(
            result -> assertThat(result.hits()).as("%s", result.run()).isBetween(1L, optimum));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "opt", "caffeine", "cache2k", "guava"})
  void weighsBytesAndCosts(String policy) {
    Trace trace =
        Trace.of(
            "sized",
            sink -> {
              sink.read(1, 0, 1); // left out: no size yet
              sink.read(1, 10, 2);
              sink.read(2, 5_000_000_000L, 3); // heavier than the cache, so it evicts nothing
              sink.read(1, 99, 5); // a hit of 10 bytes
            });
    Result result = simulate(trace, policy, "100B");
    assertThat(result.requests()).isEqualTo(3);
    assertThat(result.hits()).isEqualTo(1);
    assertThat(result.byteHitRatio()).hasValue(10 / 5_000_000_020.0);
    assertThat(result.costSaved()).hasValue(0.5);
    assertThat(simulate(trace, policy, "100").hits()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "opt", "caffeine", "cache2k", "guava"})
  void onlyReadsCount(String policy) {
    Trace trace =
        Trace.of(
            "live",
            sink -> {
              List.of(LOOKUP, LOOKUP, WRITE, LOOKUP, REMOVE, READ, READ)
                  .forEach(operation -> sink.add(operation, 1, 5, 1));
              sink.add(WRITE, 1, 500, 1); // too heavy, so the old value goes too
              sink.add(LOOKUP, 1, 500, 1);
            });
    Result result = simulate(trace, policy, "100B");
    assertThat(result.requests()).isEqualTo(6);
    assertThat(result.hits()).isEqualTo(2);
  }

  @Test
  void theOptimumGivesUpAValueThatWillBeOverwritten() {
    Trace trace =
        Trace.of(
            "live",
            sink -> {
              LongStream.of(1, 2, 3).forEach(sink::read);
              sink.add(WRITE, 1, 1, 1);
              LongStream.of(1, 2).forEach(sink::read);
            });
    assertThat(simulate(trace, "opt", "2").hits()).isEqualTo(2);
  }

  @Test
  void streamingGivesWhatMemoryGivesWithManyKeys() {
    Trace trace =
        Trace.of(
            "sliding",
            sink ->
                LongStream.range(0, 300_000)
                    .forEach(i -> LongStream.of(i, i / 2, i - 20, i - 90).forEach(sink::read)));
    TraceSource stream = (consumer, progress) -> trace.read(consumer, progress);
    assertThat(simulate(stream, "lru", "100").timeline())
        .isEqualTo(simulate(trace, "lru", "100").timeline())
        .isEqualTo(simulate(trace, "guava", "100").timeline());
  }

  @Test
  void theTimelineIsEvenAndEndsAtTheTotal() {
    Trace trace =
        Trace.of("loop", sink -> LongStream.range(0, 100_001).forEach(i -> sink.read(i % 10)));
    List<Checkpoint> timeline = simulate(trace, "lru", "10").timeline();
    assertThat(timeline)
        .hasSizeBetween(128, 256)
        .startsWith(new Checkpoint(512, 502), new Checkpoint(1024, 1014))
        .endsWith(new Checkpoint(100_001, 99_991));
  }

  @ParameterizedTest
  @CsvSource({"-1, no victim", "99, slot 99", "-7, slot -7"})
  void aWrongVictimNamesThePolicy(int victim, String problem) {
    Policy broken =
        new Policy() {
          @Override
          public void insert(int slot) {}

          @Override
          public void remove(int slot) {}

          @Override
          public int evict() {
            return victim;
          }
        };
    Run run =
        new Run(
            new OwnPolicy("broken", PolicyFactory.of("broken", context -> broken)),
            Capacity.entries(2));
    assertThatThrownBy(() -> simulate(Workloads.reads(1, 100), List.of(run)))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("Policy broken", problem);
  }

  @ParameterizedTest
  @CsvSource({
    "500,500,false",
    "10_000,10000,false",
    "1000000B,1000000,true",
    "64MB,64000000,true",
    "1GiB,1073741824,true",
    "1.5 kib,1536,true"
  })
  void readsCapacities(String text, long maximum, boolean weighted) {
    assertThat(Capacity.parse(text)).isEqualTo(new Capacity(text, maximum, weighted));
  }
}
