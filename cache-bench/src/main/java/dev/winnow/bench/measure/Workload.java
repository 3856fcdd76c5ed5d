package dev.winnow.bench.measure;

import dev.winnow.bench.benchmark.Peer;
import java.util.List;
import java.util.Locale;

/** What {@code winnow bench} can measure. */
public enum Workload {
  READ("a hit; Zipf 0.99 over resident keys that take 3/4 of the capacity"),
  MIXED("a get, then a put on a miss; Zipf 0.99 over 16 times the capacity"),
  EVICT("a put of a key never seen before, into a full cache"),
  READ_TIMED("read, with expireAfterWrite and statistics on"),
  EVICT_TIMED("evict, with expireAfterWrite and statistics on"),
  MEMORY("bytes an entry with history full, of an empty cache, and allocated by an eviction"),
  LATENCY("the time of a put, from an empty cache to twice the capacity in keys"),
  OVERHEAD("a policy's hit and its eviction, alone and inside the cache"),
  REPLAY("the simulator's requests a second on a trace, parsing aside"),
  SCALING("a simulation's time at 100 times the capacity, over its time at the capacity"),
  LOAD_TIME(
      "time spent loading with costFromLoadTime, when a tenth of the keys are 100 times slower");

  private final String description;

  Workload(String description) {
    this.description = description;
  }

  /** Returns the name that {@code --workload} takes. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns what one operation or figure is. */
  public String description() {
    return description;
  }

  /** Returns the largest capacity whose keys and requests still fit in arrays. */
  public int largestCapacity() {
    return switch (this) {
      case SCALING, LOAD_TIME -> 1_000_000;
      default -> 100_000_000;
    };
  }

  List<String> usualPolicies() {
    return this == LOAD_TIME ? List.of("gdsf") : List.of("duel");
  }

  List<Integer> usualCapacities() {
    return switch (this) {
      case MEMORY -> List.of(100_000);
      case LATENCY -> List.of(1_000_000);
      case OVERHEAD -> List.of(1_000, 100_000, 1_000_000);
      case REPLAY, LOAD_TIME -> List.of(10_000);
      case SCALING -> List.of(1_000);
      default -> List.of(65_536);
    };
  }

  boolean isConcurrent() {
    return switch (this) {
      case READ, MIXED, EVICT, READ_TIMED, EVICT_TIMED, LATENCY -> true;
      default -> false;
    };
  }

  boolean drawsRequestsAhead() {
    return this == READ || this == MIXED || this == READ_TIMED;
  }

  boolean admits(Peer peer) {
    return switch (this) {
      case READ, MEMORY -> true;
      case MIXED, EVICT -> peer != Peer.CONCURRENT_HASH_MAP;
      case READ_TIMED, EVICT_TIMED, LATENCY -> peer.isCaffeine();
      default -> false;
    };
  }
}
