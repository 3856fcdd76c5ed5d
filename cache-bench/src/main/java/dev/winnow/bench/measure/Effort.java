package dev.winnow.bench.measure;

import org.jspecify.annotations.Nullable;

/** How long to measure. What is null follows from the workload and from {@code quick}. */
public record Effort(
    boolean quick,
    @Nullable Integer forks,
    @Nullable Integer warmups,
    @Nullable Integer iterations,
    @Nullable Integer millis) {

  int forksOf(Workload workload) {
    return forks != null ? forks : quick || workload == Workload.MEMORY ? 1 : 2;
  }

  int warmupsOf(Workload workload) {
    if (warmups != null) {
      return warmups;
    }
    return switch (workload) {
      case MEMORY, SCALING -> 1;
      case OVERHEAD, LATENCY -> 2;
      default -> 3;
    };
  }

  int iterationsOf(Workload workload) {
    return iterations != null ? iterations : quick || workload == Workload.MEMORY ? 3 : 5;
  }

  int millisOf(Workload workload) {
    if (millis != null) {
      return millis;
    }
    return workload == Workload.OVERHEAD ? (quick ? 60 : 300) : (quick ? 300 : 1000);
  }
}
