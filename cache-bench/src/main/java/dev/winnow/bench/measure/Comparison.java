package dev.winnow.bench.measure;

import dev.winnow.bench.benchmark.Metric;
import dev.winnow.bench.benchmark.Peer;
import dev.winnow.bench.benchmark.ScanningModels;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A figure divided by another from the same run. */
enum Comparison {
  /** To the better of Caffeine and cache2k. */
  VS_BEST_PEER,
  VS_CONCURRENT_HASH_MAP,
  /** A scanning model's time over that of the policy that it stands for. */
  VS_POLICY;

  private static final Set<Metric> AGAINST_PEERS =
      Set.of(Metric.THROUGHPUT, Metric.ENTRY, Metric.P99_9, Metric.MAXIMUM);

  OptionalDouble ratio(Figure figure, List<Figure> run) {
    DoubleStream others =
        bases(figure)
            .map(figure.of()::of)
            .flatMap(base -> run.stream().filter(other -> other.of().equals(base)))
            .filter(other -> other.metric() == figure.metric())
            .mapToDouble(Figure::value);
    OptionalDouble best = figure.metric().isBetterHigh() ? others.max() : others.min();
    return best.stream().map(value -> figure.value() / value).findFirst();
  }

  private Stream<String> bases(Figure figure) {
    Metric metric = figure.metric();
    return switch (this) {
      case VS_BEST_PEER ->
          Arrays.stream(Peer.values())
              .filter(peer -> peer.isRival() && AGAINST_PEERS.contains(metric))
              .map(Peer::label);
      case VS_CONCURRENT_HASH_MAP ->
          metric == Metric.THROUGHPUT
              ? Stream.of(Peer.CONCURRENT_HASH_MAP.label())
              : Stream.empty();
      case VS_POLICY ->
          metric == Metric.EVICT_ALONE || metric == Metric.HIT_AND_EVICT_ALONE
              ? ScanningModels.policyOf(figure.of().subject()).stream()
              : Stream.empty();
    };
  }
}
