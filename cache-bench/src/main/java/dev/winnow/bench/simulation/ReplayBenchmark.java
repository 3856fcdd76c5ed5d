package dev.winnow.bench.simulation;

import dev.winnow.bench.format.ReadOptions;
import dev.winnow.bench.format.TraceFile;
import dev.winnow.bench.simulation.Simulation.Outcome;
import dev.winnow.bench.trace.Trace;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The simulator's speed, parsing aside. The line that ends in "requests" is millions a second. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init")
public class ReplayBenchmark {
  private static final String BUILT_IN = "skewed";

  /** A file, or else a million skewed requests. */
  @Param(BUILT_IN)
  public String trace;

  @Param({"lru", "arc", "s3-fifo"})
  public String policy;

  @Param("10000")
  public String capacity;

  private Trace requests;
  private Simulation simulation;

  /** Makes JMH count requests beside whole replays. */
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  @State(Scope.Thread)
  public static class Counter {
    public long requests;

    @Setup(Level.Iteration)
    public void reset() {
      requests = 0;
    }
  }

  @Setup
  public void load() {
    requests =
        trace.equals(BUILT_IN)
            ? Trace.of(
                trace,
                sink ->
                    new Random(1)
                        .doubles(1_000_000)
                        .forEach(share -> sink.read((long) Math.pow(1e6, share))))
            : Trace.load(new TraceFile(trace, ReadOptions.DEFAULTS), done -> {});
    simulation =
        new Simulation(List.of(new Run(Contender.parse(policy), Capacity.parse(capacity))), false);
  }

  @Benchmark
  public Outcome replay(Counter counter) {
    counter.requests += requests.summary().requests();
    return simulation.replay(requests, done -> {});
  }
}
