package dev.winnow.bench.soak;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Accounts for every value and every violation, in memory that does not grow with the run. */
final class Ledger {
  /** A value that knows what has become of it. */
  static final class Value {
    final int key;
    final int weight = ThreadLocalRandom.current().nextInt(1, 9);

    /** False for what a loader returns, which a write may keep from ever being stored. */
    private final boolean owed;

    private final AtomicInteger reports = new AtomicInteger();

    private Value(int key, boolean owed) {
      this.key = key;
      this.owed = owed;
    }

    boolean isReported() {
      return reports.get() > 0;
    }
  }

  final LongAdder owed = new LongAdder();
  final LongAdder paid = new LongAdder();
  private final Map<String, LongAdder> violations = new ConcurrentHashMap<>();

  /** Returns a value that the listener must hear of exactly once. */
  Value owedValue(int key) {
    owed.increment();
    return new Value(key, true);
  }

  /** Returns a value that the listener may hear of once. */
  Value loadedValue(int key) {
    return new Value(key, false);
  }

  void reported(int key, Value value) {
    boolean first = value.reports.incrementAndGet() == 1;
    require(first, "a value was reported twice");
    require(value.key == key, "a value was reported under another key");
    if (first && value.owed) {
      paid.increment();
    }
  }

  void require(boolean condition, String violation) {
    if (!condition) {
      violations.computeIfAbsent(violation, text -> new LongAdder()).increment();
    }
  }

  /** Returns how often each violation was seen. */
  Map<String, LongAdder> violations() {
    return new TreeMap<>(violations);
  }
}
