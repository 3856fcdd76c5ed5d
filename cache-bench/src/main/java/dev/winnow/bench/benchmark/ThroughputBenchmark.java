package dev.winnow.bench.benchmark;

import static dev.winnow.bench.benchmark.Subject.VALUE;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.ThreadParams;

/** Millions of operations a second, over all threads. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class ThroughputBenchmark extends SubjectState {
  private static final int KEYS_AN_ENTRY = 16;
  private static final int SHARED_KEYS = 1 << 20;

  /** Whether entries expire after a write and statistics are on. */
  @Param("false")
  public boolean timed;

  Subject cache;

  private final LongAdder misses = new LongAdder();
  private Function<Long, @Nullable Object> get;
  private BiConsumer<Long, Object> put;

  /** Drawn and boxed ahead, so that a request costs one sequential load. */
  private Long[] requests = {};

  /** A thread's own requests and new keys. JMH pads it. */
  @State(Scope.Thread)
  public static class Cursor {
    long misses;
    private Long[] requests = {};
    private int position;
    private long nextKey;

    @Setup
    public void start(ThroughputBenchmark shared, ThreadParams thread) {
      start(shared, thread.getThreadIndex());
    }

    void start(ThroughputBenchmark shared, int thread) {
      requests = shared.requests;
      if (thread > 0) {
        // In one order, a thread would catch up with another and hit on all that that one put.
        requests = requests.clone();
        Collections.shuffle(Arrays.asList(requests), new Random(thread));
      }
      nextKey = FreshKeys.firstOfThread(thread);
    }

    @TearDown(Level.Iteration)
    public void handIn(ThroughputBenchmark shared) {
      shared.misses.add(misses);
      misses = 0;
    }

    private Long next() {
      if (position == requests.length) {
        position = 0;
      }
      return requests[position++];
    }
  }

  /** A hit, on a cache that is three quarters full. */
  @Benchmark
  public @Nullable Object read(Cursor cursor) {
    Object value = get.apply(cursor.next());
    if (value == null) {
      cursor.misses++;
    }
    return value;
  }

  /** A get, and a put on a miss, over 16 times as many keys as fit. */
  @Benchmark
  public @Nullable Object mixed(Cursor cursor) {
    Long key = cursor.next();
    Object value = get.apply(key);
    if (value == null) {
      cursor.misses++;
      put.accept(key, VALUE);
    }
    return value;
  }

  /** A put into a full cache. A key never seen before cannot be boxed ahead, so it is made here. */
  @Benchmark
  public void evict(Cursor cursor) {
    put.accept(FreshKeys.numbered(cursor.nextKey++), VALUE);
  }

  @Setup
  public void prepare(BenchmarkParams params) {
    prepare(params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1));
    // What the set-up left behind is not the cache's to collect.
    System.gc();
  }

  void prepare(String method) {
    cache = Subject.of(subject, capacity, timed);
    get = cache.get();
    put = cache.put();
    switch (method) {
      case "read" -> prepareReads();
      case "mixed" -> prepareMixed();
      default -> cache.fill(FreshKeys.forSetUp(), capacity + Math.min(3L * capacity, 1 << 20));
    }
  }

  @TearDown(Level.Iteration)
  public void report() {
    Readings.addScore(Metric.THROUGHPUT);
    if (requests.length > 0) {
      Readings.derive(
          Metric.HIT_RATIO,
          result -> 100 - 100.0 * misses.sumThenReset() / result.getMetadata().getAllOps());
    }
  }

  @TearDown
  public void close() {
    cache.close();
  }

  private void prepareReads() {
    Long[] keys = FreshKeys.forSetUp().next(Math.max(1, (int) (capacity * 3L / 4)));
    for (Long key : keys) {
      put.accept(key, VALUE);
    }
    cache.settle().run();
    // A cache made of sets or segments may evict before it is full.
    Long[] residents = Arrays.stream(keys).filter(cache.map()::containsKey).toArray(Long[]::new);
    requests = Zipf.over(residents, requestCount(capacity, 1, 1 << 20));
  }

  private void prepareMixed() {
    int[] indexes = Zipf.indexes(KEYS_AN_ENTRY * capacity, mixedRequestCount(capacity));
    // Equal keys share a box wherever this table can tell, which is always at the usual capacity.
    Long[] boxes = new Long[SHARED_KEYS];
    requests = new Long[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      long key = FreshKeys.numbered(indexes[i]);
      int place = indexes[i] % SHARED_KEYS;
      if (boxes[place] == null || boxes[place] != key) {
        boxes[place] = key;
      }
      requests[i] = boxes[place];
    }
    cache.fill(FreshKeys.forSetUp(), capacity);
    // The end of the requests, which is what the first thread has just seen when it starts over.
    Cursor cursor = new Cursor();
    cursor.start(this, 0);
    cursor.position = (int) Math.max(0, requests.length - Math.max(2L * capacity, 1 << 20));
    while (cursor.position < requests.length) {
      Object unused = mixed(cursor);
    }
  }

  /** Returns the most that a thread's requests take, even without compressed pointers. */
  public static long bytesOfRequests(int capacity) {
    return (long) Long.BYTES * mixedRequestCount(capacity);
  }

  private static int mixedRequestCount(int capacity) {
    return requestCount(capacity, 6, 1 << 22);
  }

  /** The requests repeat, so there must be many more of them than the cache can remember. */
  private static int requestCount(int capacity, int leastAnEntry, int usual) {
    return (int) Math.max((long) leastAnEntry * capacity, Math.min(1024L * capacity, usual));
  }
}
