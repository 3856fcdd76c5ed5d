package dev.winnow.bench.soak;

import static java.util.Objects.requireNonNull;

import dev.winnow.LoadingCache;
import dev.winnow.Pin;
import dev.winnow.RemovalCause;
import dev.winnow.Winnow;
import dev.winnow.bench.soak.Ledger.Value;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The cache under test, with its unreliable loader and listener, and the calls made to it. */
final class Workload {
  /** Well above what all threads together can pin, so that the bound has no exception. */
  static final int LOWEST_MAXIMUM = 4_000;

  static final int HIGHEST_MAXIMUM = 16_000;

  private static final int HOT_KEYS = 16;
  private static final int WARM_KEYS = 4_000;

  @SuppressWarnings("StaticAssignmentOfThrowable") // Only its identity matters.
  private static final RuntimeException ON_PURPOSE = new IllegalStateException("on purpose");

  final LoadingCache<Integer, Value> cache;
  final LongAdder pins = new LongAdder();
  final LongAdder listenerFailures = new LongAdder();
  private final Ledger ledger;

  Workload(Ledger ledger) {
    this.ledger = ledger;
    this.cache =
        Winnow.newBuilder()
            .maximumWeight(HIGHEST_MAXIMUM)
            .maximumEntryWeight(Value.USUAL_WEIGHT_LIMIT)
            .weigher((Integer key, Value value) -> value.weight)
            .expireAfterWrite(Duration.ofMillis(200))
            .expireAfterAccess(Duration.ofMillis(50))
            .refreshAfterWrite(Duration.ofMillis(10))
            .staleOnError(Duration.ofMillis(20))
            .jitter(0.2)
            // On the callers' threads, so that no queue of refreshes can pass for a leak.
            .executor(Runnable::run)
            .recordStats()
            .removalListener(this::onRemoval)
            .evictionListener((key, value, cause) -> onEviction(key, value))
            .build(this::load);
  }

  /** Makes one random call. */
  void step() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int key =
        switch (random.nextInt(4)) {
          case 0 -> random.nextInt(HOT_KEYS);
          case 1 -> random.nextInt();
          default -> random.nextInt(WARM_KEYS);
        };
    try {
      call(random.nextInt(16), key);
    } catch (Throwable failure) {
      ledger.require(ON_PURPOSE.equals(failure) || isInterrupt(failure), "a call threw " + failure);
    }
  }

  static boolean isInterrupt(Throwable failure) {
    return failure instanceof CompletionException
        && failure.getCause() instanceof InterruptedException;
  }

  private void call(int choice, int key) {
    switch (choice) {
      case 0, 1, 2 -> cache.put(key, ledger.owedValue(key));
      case 3 -> cache.put(key, ledger.owedValue(key), Duration.ofMillis(key & 7));
      case 4 -> cache.invalidate(key);
      case 5 -> cache.asMap().compute(key, (k, old) -> recompute(k, old));
      case 6, 7 -> pin(key);
      case 8 -> cache.getAll(List.of(key, key + 1)).forEach(this::check);
      case 9, 10, 11 -> check(key, cache.get(key));
      default -> check(key, cache.getIfPresent(key));
    }
  }

  private void pin(int key) {
    // The listener hears of a value that was loaded for a pin even if a write overtook the load.
    try (Pin<Value> pin = requireNonNull(cache.pin(key, k -> mayFail().owedValue(k)))) {
      pin.value().notePin();
      check(key, pin.value());
      cache.put(key ^ 1, ledger.owedValue(key ^ 1));
      ledger.require(!pin.value().isReported(), "a pinned value was reported");
      pins.increment();
    }
  }

  private Value recompute(int key, @Nullable Value old) {
    ledger.require(old == null || !old.isReported(), "a value was reported while being computed");
    return mayFail().owedValue(key);
  }

  private void check(int key, @Nullable Value value) {
    ledger.require(value == null || value.key == key, "a key had another key's value");
  }

  private Value load(int key) {
    return mayFail().loadedValue(key);
  }

  /** Now and then gives way to other threads, so that they meet the load, or fails. */
  private Ledger mayFail() {
    int luck = ThreadLocalRandom.current().nextInt(1000);
    if (luck == 0) {
      LockSupport.parkNanos(1);
    } else if (luck < 100) {
      throw ON_PURPOSE;
    }
    return ledger;
  }

  private void onRemoval(Integer key, Value value, RemovalCause cause) {
    ledger.reported(key, value, cause);
    if (cause.wasEvicted()) {
      mayFailListener();
    }
  }

  private void onEviction(Integer key, Value value) {
    ledger.evicted(value, cache.policy().getIfPresentQuietly(key));
    mayFailListener();
  }

  private void mayFailListener() {
    if (ThreadLocalRandom.current().nextInt(50) == 0) {
      listenerFailures.increment();
      throw ON_PURPOSE;
    }
  }
}
