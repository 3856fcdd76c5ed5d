package dev.winnow.proof;

import dev.winnow.CacheLoader;
import dev.winnow.LoadingCache;
import dev.winnow.Pin;
import dev.winnow.Scheduler;
import dev.winnow.Winnow;
import dev.winnow.policies.Policies;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Loads, refreshes and the passing of time take several steps, so no sequential specification fits
 * them. Each race has two threads, and states what must hold afterwards.
 */
@Tag("lincheck")
public class RacesLincheck {
  @ParameterizedTest
  @ValueSource(
      classes = {
        CallersShareOneLoad.class,
        PutWinsOverLoad.class,
        InvalidationWinsOverLoad.class,
        PutWinsOverRefresh.class,
        LoadedValueIsPinnedAtOnce.class,
        ComputedEntryIsNotEvicted.class,
        NewValueNeverHasOldDeadline.class,
        RenewalIsSeenOrTooLate.class
      })
  void race(Class<?> race) {
    Interleavings.check(race, Sides.class, "prepare(); one() | other();");
  }

  /** As a specification, it asks only that nothing throws. */
  public static class Sides {
    public void prepare() {}

    public void one() {}

    public void other() {}
  }

  /** A cache of one entry, whose loads return 1, 2 and so on, and whose reloads add 1. */
  public abstract static class Race extends Sides implements CacheLoader<Integer, Integer> {
    final AtomicInteger loads = new AtomicInteger();
    final AtomicIntegerArray reports = new AtomicIntegerArray(64);
    final LoadingCache<Integer, Integer> cache;
    volatile long time;
    volatile Integer seen = 0;

    Race() {
      this(Winnow.newBuilder());
    }

    Race(Winnow<Object, Object> builder) {
      cache =
          builder
              .maximumSize(1)
              .policy(Policies.fifo())
              .ticker(() -> time)
              .scheduler(Scheduler.disabledScheduler())
              .executor(Runnable::run)
              .<Integer, Integer>removalListener((k, value, c) -> reports.incrementAndGet(value))
              .build(this);
    }

    abstract boolean endedWell();

    @Validate
    public void validate() {
      if (!endedWell()) {
        throw new IllegalStateException("seen " + seen + ", contents " + cache.asMap());
      }
    }

    @Override
    public Integer load(Integer key) {
      return loads.incrementAndGet();
    }

    @Override
    public Integer reload(Integer key, Integer old) {
      return old + 1;
    }

    boolean holds(int value) {
      return cache.asMap().containsValue(value);
    }
  }

  public static class CallersShareOneLoad extends Race {
    @Override
    public void one() {
      seen = cache.get(1);
    }

    @Override
    public void other() {
      cache.getAll(List.of(1), keys -> Map.of(1, load(1)));
    }

    @Override
    boolean endedWell() {
      return loads.get() == 1 && seen == 1 && holds(1);
    }
  }

  public static class PutWinsOverLoad extends Race {
    @Override
    public void one() {
      cache.get(1);
    }

    @Override
    public void other() {
      cache.put(1, 50);
    }

    @Override
    boolean endedWell() {
      return holds(50) && cache.size() == 1;
    }
  }

  public static class InvalidationWinsOverLoad extends Race {
    @Override
    public void one() {
      cache.get(1, key -> seen);
    }

    @Override
    public void other() {
      seen = 7;
      cache.invalidateAll();
    }

    @Override
    boolean endedWell() {
      return !holds(0);
    }
  }

  /** A race whose cache starts with the value 40. */
  public abstract static class FilledRace extends Race {
    FilledRace() {}

    FilledRace(Winnow<Object, Object> builder) {
      super(builder);
    }

    @Override
    public void prepare() {
      cache.put(1, 40);
    }
  }

  public static class PutWinsOverRefresh extends FilledRace {
    @Override
    public void one() {
      cache.refresh(1).join();
    }

    @Override
    public void other() {
      cache.put(1, 50);
    }

    @Override
    boolean endedWell() {
      return (holds(50) || holds(51)) && reports.get(40) == 1;
    }
  }

  public static class LoadedValueIsPinnedAtOnce extends Race {
    @Override
    public void one() {
      try (Pin<Integer> pin = cache.pin(1)) {
        seen = reports.get(pin.value());
      }
    }

    @Override
    public void other() {
      cache.put(2, 50);
    }

    @Override
    boolean endedWell() {
      return seen == 0 && reports.get(holds(1) ? 50 : 1) == 1 && cache.size() == 1;
    }
  }

  public static class ComputedEntryIsNotEvicted extends FilledRace {
    @Override
    public void one() {
      cache.asMap().computeIfPresent(1, (key, old) -> seen = reports.get(old));
    }

    @Override
    public void other() {
      cache.put(2, 50);
    }

    @Override
    boolean endedWell() {
      return seen == 0 && cache.size() == 1 && reports.get(40) == 1;
    }
  }

  public static class NewValueNeverHasOldDeadline extends FilledRace {
    public NewValueNeverHasOldDeadline() {
      super(Winnow.newBuilder().expireAfterWrite(Duration.ofNanos(10)));
    }

    @Override
    public void one() {
      cache.put(1, 50, Duration.ZERO);
    }

    @Override
    public void other() {
      seen = cache.getIfPresent(1);
    }

    @Override
    boolean endedWell() {
      return seen == null || seen == 40;
    }
  }

  public static class RenewalIsSeenOrTooLate extends FilledRace {
    public RenewalIsSeenOrTooLate() {
      super(Winnow.newBuilder().expireAfterAccess(Duration.ofNanos(10)));
    }

    @Override
    public void one() {
      time = 9;
      cache.getIfPresent(1);
    }

    @Override
    public void other() {
      if (time == 9) {
        time = 10;
        cache.cleanUp();
      }
    }

    @Override
    boolean endedWell() {
      return reports.get(40) == (holds(40) ? 0 : 1);
    }
  }
}
