package dev.winnow.proof;

import dev.winnow.Cache;
import dev.winnow.Pin;
import dev.winnow.Scheduler;
import dev.winnow.Winnow;
import dev.winnow.policies.Policies;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A full FIFO cache with a pin and with expiry is linearizable against an exact specification,
 * victims and notifications included. Every value is distinct.
 */
@Tag("lincheck")
public class EvictionLincheck {
  private static final int MAXIMUM = 2;
  private static final String FULL = "put(1,10) put(2,20) ";
  private static final String OUTCOME = "; get(1) get(2) get(3) get(4) unpin() reports()";

  @ParameterizedTest
  @ValueSource(
      strings = {
        FULL + "; put(3,30) | put(4,40) withinBound()",
        FULL + "; put(3,30) | put(1,11)",
        FULL + "; put(3,30) | remove(1) get(3)",
        FULL + "; put(3,30) | pin(1) get(1)",
        FULL + "pin(1); put(3,30) put(4,40) | unpin()",
        FULL + "; pin(1) unpin() | put(1,11)",
        FULL + "pin(1); remove(1) put(3,30) | unpin()",
        FULL + "; shrink() | put(1,11) withinBound()",
        "putBrief(1,10) put(2,20) tick(); put(1,11) | get(1) get(1)",
        "put(1,10) putBrief(2,20) tick(); put(3,30) | get(2) get(1)",
        "putBrief(1,10) pin(1) tick(); get(1) put(1,11) | unpin()",
      })
  void scenario(String scenario) {
    Interleavings.check(Real.class, Specification.class, scenario + OUTCOME);
  }

  /** The cache. */
  public static class Real {
    private final Queue<String> reports = new ConcurrentLinkedQueue<>();
    private long time;
    private Pin<Integer> pin;
    private final Cache<Integer, Integer> cache =
        Winnow.newBuilder()
            .maximumSize(MAXIMUM)
            .policy(Policies.fifo())
            .ticker(() -> time)
            .scheduler(Scheduler.disabledScheduler())
            .removalListener((key, value, cause) -> reports.add(value + " " + cause))
            .build();

    public Integer get(int key) {
      return settled(() -> cache.getIfPresent(key));
    }

    public Integer put(int key, int value) {
      return cache.asMap().put(key, value);
    }

    public void putBrief(int key, int value) {
      cache.put(key, value, Duration.ofNanos(1));
    }

    public Integer remove(int key) {
      return settled(() -> cache.asMap().remove(key));
    }

    public Integer pin(int key) {
      pin = settled(() -> cache.pinIfPresent(key));
      return pin == null ? null : pin.value();
    }

    public void unpin() {
      if (pin != null) {
        pin.close();
      }
    }

    public void shrink() {
      cache.setMaximum(1);
    }

    public void tick() {
      time++;
    }

    public boolean withinBound() {
      return cache.maximum() >= cache.weightedSize();
    }

    public List<String> reports() {
      return reports.stream().sorted().toList();
    }

    /**
     * A victim leaves a moment before its newcomer arrives. After a miss this waits for the writer,
     * so that the two look like the one step that they are in the specification.
     */
    private <T> T settled(Supplier<T> lookUp) {
      T result = lookUp.get();
      if (result == null) {
        cache.cleanUp();
      }
      return result;
    }
  }

  /** The same operations, one at a time. */
  public static class Specification {
    private final Map<Integer, Integer> values = new HashMap<>();
    private final List<Integer> queue = new ArrayList<>();
    private final List<Integer> brief = new ArrayList<>();
    private final TreeSet<String> reports = new TreeSet<>();
    private int maximum = MAXIMUM;
    private Integer pinnedKey;
    private String withheld;

    public Integer get(int key) {
      return values.get(key);
    }

    public Integer put(int key, int value) {
      Integer old = values.get(key);
      if (old != null) {
        report(key, "REPLACED");
      }
      evictFor(old == null ? 1 : 0, key);
      values.put(key, value);
      if (!queue.contains(key)) {
        queue.add(key);
      }
      return old;
    }

    public void putBrief(int key, int value) {
      put(key, value);
      brief.add(key);
    }

    public Integer remove(int key) {
      return values.containsKey(key) ? drop(key, "EXPLICIT") : null;
    }

    public Integer pin(int key) {
      pinnedKey = values.containsKey(key) ? key : null;
      return values.get(key);
    }

    public void unpin() {
      if (withheld != null) {
        reports.add(withheld);
      } else if (pinnedKey != null && !queue.contains(pinnedKey)) {
        queue.add(pinnedKey);
      }
      withheld = null;
      pinnedKey = null;
    }

    public void shrink() {
      maximum = 1;
      evictFor(0, null);
    }

    public void tick() {
      brief.forEach(key -> drop(key, "EXPIRED"));
    }

    public boolean withinBound() {
      return true;
    }

    public List<String> reports() {
      return List.copyOf(reports);
    }

    private void evictFor(int room, Integer written) {
      while (values.size() + (withheld == null ? 0 : 1) + room > maximum) {
        Integer oldest = queue.remove(0);
        if (!oldest.equals(pinnedKey) && !oldest.equals(written)) {
          drop(oldest, "SIZE");
        }
      }
    }

    private Integer drop(Integer key, String cause) {
      report(key, cause);
      queue.remove(key);
      return values.remove(key);
    }

    private void report(Integer key, String cause) {
      String report = values.get(key) + " " + cause;
      if (key.equals(pinnedKey)) {
        withheld = report;
        pinnedKey = null;
      } else {
        reports.add(report);
      }
    }
  }
}
