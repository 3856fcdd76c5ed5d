package dev.winnow.bench.soak;

import dev.winnow.RemovalCause;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Accounts for every value and every violation, in memory that does not grow with the run. */
final class Ledger {
  /** A value that knows what has become of it. */
  static final class Value {
    /** One value in 64 is heavier than this. */
    static final int USUAL_WEIGHT_LIMIT = 8;

    final int key;
    final int weight = randomWeight();

    /** False for what a loader returns, which a write may keep from ever being stored. */
    private final boolean owed;

    private final AtomicInteger reports = new AtomicInteger();
    private final AtomicInteger evictions = new AtomicInteger();
    private volatile boolean wasPinned;

    private Value(int key, boolean owed) {
      this.key = key;
      this.owed = owed;
    }

    private static int randomWeight() {
      ThreadLocalRandom random = ThreadLocalRandom.current();
      return 1
          + (random.nextInt(64) == 0 ? USUAL_WEIGHT_LIMIT : random.nextInt(USUAL_WEIGHT_LIMIT));
    }

    void notePin() {
      wasPinned = true;
    }

    boolean isReported() {
      return reports.get() > 0;
    }
  }

  final LongAdder owed = new LongAdder();
  final LongAdder paid = new LongAdder();
  final LongAdder evictions = new LongAdder();
  final LongAdder collectedKeys = new LongAdder();
  final LongAdder collectedValues = new LongAdder();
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

  /** Notes a call of the eviction listener, and what the value's key held meanwhile. */
  void evicted(Value value, @Nullable Value present) {
    evictions.increment();
    value.evictions.incrementAndGet();
    // No key is held for a pinned value, or for a loaded one that was never stored.
    boolean exempt = value.wasPinned || (!value.owed && value.weight > Value.USUAL_WEIGHT_LIMIT);
    require(present == null || exempt, "a key had a value during its eviction listener");
  }

  void reported(int key, Value value, RemovalCause cause) {
    require(
        value.evictions.get() == (cause.wasEvicted() ? 1 : 0),
        "the eviction listener and the removal listener disagree");
    require(value.key == key, "a value was reported under another key");
    pay(value);
  }

  /** A value that is gone can only be counted, so all that the collector can take must be owed. */
  void collected(@Nullable Object key, @Nullable Value value) {
    require(key == null || value == null, "an entry that was whole was reported as collected");
    if (value == null) {
      collectedValues.increment();
      paid.increment();
    } else {
      collectedKeys.increment();
      pay(value);
    }
  }

  private void pay(Value value) {
    boolean first = value.reports.incrementAndGet() == 1;
    require(first, "a value was reported twice");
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
