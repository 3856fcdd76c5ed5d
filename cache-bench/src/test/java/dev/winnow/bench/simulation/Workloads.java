package dev.winnow.bench.simulation;

import dev.winnow.bench.trace.Operation;
import dev.winnow.bench.trace.Trace;
import dev.winnow.bench.trace.TraceSource;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded traces, and a short way to replay them. */
final class Workloads {
  private Workloads() {}

  /** Skewed reads with sizes and costs, broken by scans. */
  static Trace reads(long seed, int length) {
    Random random = new Random(seed);
    return Trace.of(
        "reads",
        sink -> {
          for (int i = 0; i < length; i++) {
            long key = i % 1000 < 150 ? 10_000 + i % 1000 : skewed(random);
            sink.read(key * 0x1_0000_0001L, random.nextInt(120), random.nextInt(9) / 2.0);
          }
        });
  }

  /** What a live cache sees: all operations, and weights that change or are 0. */
  static Trace operations(long seed, int length) {
    Random random = new Random(seed);
    List<Operation> mix =
        List.of(
            Operation.READ,
            Operation.READ,
            Operation.READ,
            Operation.LOOKUP,
            Operation.WRITE,
            Operation.WRITE,
            Operation.REMOVE);
    return Trace.of(
        "operations",
        sink -> {
          for (int i = 0; i < length; i++) {
            sink.add(
                mix.get(random.nextInt(mix.size())),
                skewed(random),
                random.nextInt(120),
                random.nextInt(3));
          }
        });
  }

  static List<Capacity> capacities(String... texts) {
    return Stream.of(texts).map(Capacity::parse).toList();
  }

  static List<Result> simulate(TraceSource trace, List<Run> runs) {
    return new Simulation(runs, false).replay(trace, done -> {}).results();
  }

  static Result simulate(TraceSource trace, String policy, String capacity) {
    return simulate(trace, List.of(new Run(Contender.parse(policy), Capacity.parse(capacity))))
        .get(0);
  }

  private static long skewed(Random random) {
    return (long) Math.pow(2000, random.nextDouble());
  }
}
