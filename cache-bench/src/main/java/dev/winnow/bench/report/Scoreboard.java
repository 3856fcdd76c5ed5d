package dev.winnow.bench.report;

import dev.winnow.bench.simulation.Capacity;
import dev.winnow.bench.simulation.Contender.OwnPolicy;
import dev.winnow.bench.simulation.Result;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Results on one trace, at capacities that are all in entries or all in bytes. */
public record Scoreboard(List<Result> results, Metric metric) {
  /** The policy of a cache that was given none. */
  public static final String DEFAULT_POLICY = "duel";

  /** What every other policy is shown beside. */
  public static final List<String> BASELINES = List.of(DEFAULT_POLICY, "lru", "caffeine");

  /** Returns the capacities, smallest first. */
  public List<Capacity> capacities() {
    return results.stream()
        .map(result -> result.run().capacity())
        .distinct()
        .sorted(Comparator.comparingLong(Capacity::maximum))
        .toList();
  }

  /** Returns the results at a capacity, best first. The default wins a tie. */
  public List<Result> at(Capacity capacity) {
    return results.stream()
        .filter(result -> result.run().capacity().equals(capacity))
        .sorted(
            Comparator.comparingDouble((Result result) -> -metric.of(result))
                .thenComparing(result -> !result.policy().equals(DEFAULT_POLICY)))
        .toList();
  }

  /** Returns those of them that a Winnow cache can run. */
  public List<Result> policiesAt(Capacity capacity) {
    return at(capacity).stream().filter(r -> r.run().contender() instanceof OwnPolicy).toList();
  }

  /** Returns a contender's result, unless it did not run at the capacity. */
  public Optional<Result> find(String name, Capacity capacity) {
    return results.stream()
        .filter(result -> result.policy().equals(name) && result.run().capacity().equals(capacity))
        .findFirst();
  }

  /** Returns a contender's figure, or NaN if it did not run at the capacity. */
  public double score(String name, Capacity capacity) {
    return find(name, capacity).map(metric::of).orElse(Double.NaN);
  }

  /** Returns whether {@code opt} is a true ceiling, which it is only for hits on equal entries. */
  public boolean optimumIsCeiling() {
    return metric == Metric.HITS && !results.get(0).run().capacity().weighted();
  }

  /** Returns the contenders, the best on average first. */
  List<String> names() {
    return results.stream()
        .map(Result::policy)
        .distinct()
        .sorted(Comparator.comparingDouble(name -> -mean(name)))
        .toList();
  }

  private double mean(String name) {
    return results.stream()
        .filter(result -> result.policy().equals(name))
        .mapToDouble(metric::of)
        .average()
        .orElseThrow();
  }
}
