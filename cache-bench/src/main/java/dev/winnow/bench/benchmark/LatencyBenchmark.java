package dev.winnow.bench.benchmark;

import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * The time of each put, as a new cache grows to its capacity and then evicts as many entries again.
 * Pauses for garbage collection count, and so does one reading of the clock.
 */
@BenchmarkMode(Mode.SingleShotTime)
@SuppressWarnings("NullAway.Init")
public class LatencyBenchmark extends SubjectState {
  private static final long LONGEST_NANOS = 600_000_000_000L;
  private static final int DIGITS = 3;

  private final Histogram all = new Histogram(LONGEST_NANOS, DIGITS);
  private Subject cache;

  @Setup(Level.Iteration)
  public void prepare() {
    all.reset();
    cache = Subject.of(subject, capacity, false);
    System.gc();
  }

  @Benchmark
  public void put(ThreadParams thread) {
    Histogram own = new Histogram(LONGEST_NANOS, DIGITS);
    FreshKeys keys = FreshKeys.forThread(thread.getThreadIndex());
    for (long i = thread.getThreadIndex(); i < 2L * capacity; i += thread.getThreadCount()) {
      own.recordValue(nanosToPut(keys.next()));
    }
    synchronized (all) {
      all.add(own);
    }
  }

  private long nanosToPut(Long key) {
    long start = System.nanoTime();
    cache.put().accept(key, Subject.VALUE);
    return System.nanoTime() - start;
  }

  @TearDown(Level.Iteration)
  public void report() {
    // Derived, so that they are read once every thread has finished.
    Readings.derive(Metric.MEDIAN, result -> all.getValueAtPercentile(50) / 1e3);
    Readings.derive(Metric.P99_9, result -> all.getValueAtPercentile(99.9) / 1e3);
    Readings.derive(Metric.MAXIMUM, result -> all.getMaxValue() / 1e3);
    cache.close();
  }
}
