package dev.winnow.bench.measure;

import dev.winnow.bench.benchmark.CacheOverheadBenchmark;
import dev.winnow.bench.benchmark.LatencyBenchmark;
import dev.winnow.bench.benchmark.LoadTime;
import dev.winnow.bench.benchmark.MemoryBenchmark;
import dev.winnow.bench.benchmark.Metric;
import dev.winnow.bench.benchmark.PolicyOverheadBenchmark;
import dev.winnow.bench.benchmark.ReplayBenchmark;
import dev.winnow.bench.benchmark.ScalingBenchmark;
import dev.winnow.bench.benchmark.ScanningModels;
import dev.winnow.bench.benchmark.ThroughputBenchmark;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Measures cases, each in JVMs of its own.
 *
 * @param trace the file that the replay workload reads
 */
public record Bench(Effort effort, Forks forks, String trace) {
  private static final double CONFIDENCE = 0.95;
  private static final int HEAP_BYTES_AN_ENTRY = 400;

  /**
   * Each case gets one fork before any gets its second, so a machine's drift falls on all alike.
   */
  public List<Figure> measure(List<Case> cases, DoubleConsumer progress) {
    Map<Case, Map<Metric, ListStatistics>> samples = new LinkedHashMap<>();
    cases.forEach(each -> samples.put(each, new EnumMap<>(Metric.class)));
    double total = cases.stream().mapToInt(this::forksOf).sum();
    int done = 0;
    for (int round = 0; done < total; round++) {
      for (var each : samples.entrySet()) {
        if (round < forksOf(each.getKey())) {
          sample(each.getKey(), each.getValue());
          progress.accept(++done / total);
        }
      }
    }
    List<Figure> figures = new ArrayList<>();
    samples.forEach(
        (what, byMetric) ->
            byMetric.forEach((metric, values) -> figures.add(figure(what, metric, values))));
    return figures;
  }

  private int forksOf(Case what) {
    return what.workload() == Workload.LOAD_TIME ? 1 : effort.forksOf(what.workload());
  }

  private static Figure figure(Case what, Metric metric, ListStatistics values) {
    return metric == Metric.MAXIMUM
        ? new Figure(what, metric, values.getMax(), Double.NaN)
        : new Figure(what, metric, values.getMean(), values.getMeanErrorAt(CONFIDENCE));
  }

  private void sample(Case what, Map<Metric, ListStatistics> samples) {
    for (Map.Entry<Metric, Double> reading : readings(what)) {
      samples
          .computeIfAbsent(reading.getKey(), m -> new ListStatistics())
          .addValue(reading.getValue());
    }
  }

  private List<Map.Entry<Metric, Double>> readings(Case what) {
    return switch (what.workload()) {
      case READ -> throughput(what, "read", false);
      case MIXED -> throughput(what, "mixed", false);
      case EVICT -> throughput(what, "evict", false);
      case READ_TIMED -> throughput(what, "read", true);
      case EVICT_TIMED -> throughput(what, "evict", true);
      case MEMORY -> run(what, options(what, MemoryBenchmark.class, "measure", 1));
      case LATENCY -> run(what, options(what, LatencyBenchmark.class, "put", 1));
      case OVERHEAD -> overhead(what);
      case REPLAY ->
          run(what, options(what, ReplayBenchmark.class, "replay", 1).param("file", trace));
      case SCALING -> run(what, options(what, ScalingBenchmark.class, "compare", 1));
      case LOAD_TIME -> List.copyOf(LoadTime.measure(what.subject(), what.capacity()).entrySet());
    };
  }

  private List<Map.Entry<Metric, Double>> throughput(Case what, String method, boolean timed) {
    return run(
        what,
        options(what, ThroughputBenchmark.class, method, 1).param("timed", String.valueOf(timed)));
  }

  private List<Map.Entry<Metric, Double>> overhead(Case what) {
    int paths = PolicyOverheadBenchmark.pathsOf(what.subject()).size();
    List<Map.Entry<Metric, Double>> readings =
        run(what, options(what, PolicyOverheadBenchmark.class, "request", paths));
    if (!ScanningModels.isModel(what.subject())) {
      readings.addAll(
          run(
              what,
              options(
                  what,
                  CacheOverheadBenchmark.class,
                  "request",
                  CacheOverheadBenchmark.PATHS.size())));
    }
    return readings;
  }

  private List<Map.Entry<Metric, Double>> run(Case what, ChainedOptionsBuilder options) {
    List<Map.Entry<Metric, Double>> readings = new ArrayList<>();
    for (IterationResult iteration : forks.run(what, options)) {
      iteration
          .getSecondaryResults()
          .forEach(
              (name, result) -> readings.add(Map.entry(Metric.valueOf(name), result.getScore())));
    }
    return readings;
  }

  /** A benchmark whose iterations take several paths in turn gets that many times as many. */
  private ChainedOptionsBuilder options(Case what, Class<?> benchmark, String method, int paths) {
    Workload workload = what.workload();
    TimeValue time = TimeValue.milliseconds(effort.millisOf(workload));
    return new OptionsBuilder()
        .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
        .param("subject", what.subject())
        .param("capacity", String.valueOf(what.capacity()))
        .threads(what.threads())
        .warmupIterations(paths * effort.warmupsOf(workload))
        .warmupTime(time)
        .measurementIterations(paths * effort.iterationsOf(workload))
        .measurementTime(time)
        .jvmArgs(jvmArguments(what).toArray(String[]::new));
  }

  /** The heap is fixed and touched ahead, or first-touch page faults would swamp an eviction. */
  private static List<String> jvmArguments(Case what) {
    long entries = what.capacity();
    if (what.workload() == Workload.SCALING) {
      entries *= 2 * ScalingBenchmark.FACTOR;
    }
    long bytes = entries * HEAP_BYTES_AN_ENTRY;
    if (what.workload().drawsRequestsAhead()) {
      bytes += (what.threads() - 1) * ThroughputBenchmark.bytesOfRequests(what.capacity());
    }
    long mebibytes = (what.workload() == Workload.OVERHEAD ? 96 : 512) + (bytes >> 20);
    List<String> arguments =
        new ArrayList<>(List.of("-Xms" + mebibytes + "m", "-Xmx" + mebibytes + "m"));
    arguments.addAll(
        what.workload() == Workload.MEMORY
            ? MemoryBenchmark.COLLECTOR
            : List.of("-XX:+UseG1GC", "-XX:+AlwaysPreTouch"));
    return arguments;
  }
}
