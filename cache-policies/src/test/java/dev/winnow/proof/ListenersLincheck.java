package dev.winnow.proof;

import dev.winnow.Expiry;
import dev.winnow.Hooks;
import dev.winnow.Winnow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The eviction listener returns before its key gets a new value, and an entry that the collector
 * takes is reported once and takes no other value with it. Each cache starts with key 0.
 */
@Tag("lincheck")
public class ListenersLincheck {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "; put(1,10) | put(0,20)",
        "; put(1,10) | load(0,20)",
        "; put(1,10) | compute(0,20)",
        "putBrief(0,10) tick(); get(0) | put(0,20)",
      })
  void evictionListener(String scenario) {
    Inspected.check(Strong.class, scenario);
  }

  @Test
  void aReadThatEndsALifetimeDuringAWrite() {
    Inspected.check(ReadOnce.class, "; put(0,10) | get(0)");
  }

  /** Values from 100 up cannot fit. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "; put(1,100) | put(1,20)",
        "; put(1,100) | load(1,20)",
        "; put(0,100) | compute(0,20)",
        "; compute(1,100) | put(1,20)",
      })
  void valuesThatAreTurnedAway(String scenario) {
    Inspected.check(Weighted.class, scenario);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "; put(0,10) | collectValue(0) get(0)",
        "; put(1,10) | collectValue(0) load(0,20)",
      })
  void weakValues(String scenario) {
    Inspected.check(WeakValues.class, scenario);
  }

  @ParameterizedTest
  @ValueSource(strings = {"; put(1,10) | collectKey(0) cleanUp()", "; put(1,10) | load(1,20)"})
  void weakKeys(String scenario) {
    // Not in the constructor, where identity hashes are not yet those that Lincheck fakes.
    Inspected.check(WeakKeys.class, "put(0,0)" + scenario);
  }

  @ParameterizedTest
  @ValueSource(strings = {"batching(); put(1,10) | collectValue(1) get(1)"})
  void softValuesInTheReserve(String scenario) {
    Inspected.check(SoftValues.class, scenario);
  }

  public static class Strong extends Inspected {
    public Strong() {
      super(Winnow.newBuilder().maximumSize(1), 1);
    }
  }

  public static class ReadOnce extends Inspected {
    public ReadOnce() {
      // With weights, so that a put cannot simply swap the value.
      super(
          Winnow.newBuilder()
              .maximumWeight(1)
              .weigher((key, value) -> 1)
              .expireAfter(new UntilRead()),
          1);
    }
  }

  private static final class UntilRead implements Expiry<Object, Object> {
    @Override
    public long expireAfterCreate(Object key, Object value, long now) {
      return 100;
    }

    @Override
    public long expireAfterUpdate(Object key, Object value, long now, long left) {
      return 100;
    }

    @Override
    public long expireAfterRead(Object key, Object value, long now, long left) {
      return 0;
    }
  }

  public static class Weighted extends Inspected {
    public Weighted() {
      super(
          Winnow.newBuilder()
              .maximumWeight(2)
              .weigher((Integer key, Integer value) -> weigh(value)),
          Weighted::weigh,
          1);
    }

    private static int weigh(int value) {
      return 1 + value / 50;
    }
  }

  public static class WeakValues extends Inspected {
    public WeakValues() {
      super(Winnow.newBuilder().maximumSize(1).weakValues(), 1);
    }
  }

  public static class WeakKeys extends Inspected {
    public WeakKeys() {
      super(Winnow.newBuilder().maximumSize(1).weakKeys(), 0);
    }
  }

  public static class SoftValues extends Inspected {
    public SoftValues() {
      super(Hooks.withOpenReserve(Winnow.newBuilder().maximumSize(6).softValues(), 2, 1), 1);
    }
  }
}
