package dev.winnow.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.bench.benchmark.Metric;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static Figure figure(String subject, int threads, Metric metric, double value) {
    return new Figure(new Case(Workload.READ, subject, 100, threads), metric, value, 0);
  }

  @Test
  void throughputIsSetAgainstTheFasterRivalWithTheSameThreads() {
    Figure own = figure("duel", 1, Metric.THROUGHPUT, 60);
    List<Figure> run =
        List.of(
            own,
            figure("caffeine", 1, Metric.THROUGHPUT, 10),
            figure("cache2k", 1, Metric.THROUGHPUT, 30),
            figure("cache2k", 1, Metric.HIT_RATIO, 100),
            figure("caffeine", 2, Metric.THROUGHPUT, 50),
            figure("concurrent-hash-map", 1, Metric.THROUGHPUT, 120));
    assertThat(Comparison.VS_BEST_PEER.ratio(own, run)).hasValue(2);
    assertThat(Comparison.VS_CONCURRENT_HASH_MAP.ratio(own, run)).hasValue(0.5);
    assertThat(Comparison.VS_BEST_PEER.ratio(own, List.of(own))).isEmpty();
  }

  @Test
  void memoryIsSetAgainstTheSmallerRival() {
    Figure own = figure("duel", 1, Metric.ENTRY, 60);
    List<Figure> run =
        List.of(figure("caffeine", 1, Metric.ENTRY, 80), figure("cache2k", 1, Metric.ENTRY, 120));
    assertThat(Comparison.VS_BEST_PEER.ratio(own, run)).hasValue(0.75);
  }
}
