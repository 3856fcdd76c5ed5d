package dev.winnow.models;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** LFU or MFU by a pass over every entry. */
public final class ScanningLfu implements Policy {
  /** The count of each slot, least recently requested first. */
  private final Map<Integer, Long> counts = new LinkedHashMap<>();

  private final PolicyContext context;
  private final Comparator<Long> firstToGo;

  private ScanningLfu(PolicyContext context, Comparator<Long> firstToGo) {
    this.context = context;
    this.firstToGo = firstToGo;
  }

  public static PolicyFactory lfu() {
    return PolicyFactory.of(
        "scanning-lfu", context -> new ScanningLfu(context, Comparator.naturalOrder()));
  }

  public static PolicyFactory mfu() {
    return PolicyFactory.of(
        "scanning-mfu", context -> new ScanningLfu(context, Comparator.reverseOrder()));
  }

  @Override
  public void insert(int slot) {
    counts.put(slot, 1L);
    context.watch(slot, true);
  }

  @Override
  public void hit(int slot) {
    counts.put(slot, counts.remove(slot) + 1);
  }

  @Override
  public void remove(int slot) {
    counts.remove(slot);
  }

  @Override
  public int evict() {
    int victim = NONE;
    for (int slot : counts.keySet()) {
      if (victim == NONE || firstToGo.compare(counts.get(slot), counts.get(victim)) < 0) {
        victim = slot;
      }
    }
    remove(victim);
    return victim;
  }
}
