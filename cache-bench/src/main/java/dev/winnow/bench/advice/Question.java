package dev.winnow.bench.advice;

import dev.winnow.bench.report.Metric;
import dev.winnow.bench.simulation.Capacity;
import dev.winnow.bench.trace.Trace;
import dev.winnow.bench.trace.TraceException;
import dev.winnow.bench.trace.TraceSource;
import dev.winnow.bench.trace.TraceSummary;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * What the user wants to know of a trace.
 *
 * @param capacities the sizes to try, all of one kind, or none to let the trace tell
 * @param target how much of the objective is enough
 * @param mayShorten whether a long trace may be sampled or cut
 */
public record Question(
    List<Capacity> capacities, Metric objective, OptionalDouble target, boolean mayShorten) {
  /** How many requests each policy replays at most, over all sizes. */
  private static final long BUDGET = 2_000_000L * Search.SIZES;

  private static final double READING_SHARE = 0.1;

  /** Reads the trace once, and runs the policies on all cores. */
  public Presentation answer(TraceSource source, DoubleConsumer progress) {
    Trace trace = load(source, done -> progress.accept(done * READING_SHARE));
    return new Presentation(
        search(trace, done -> progress.accept(READING_SHARE + done * (1 - READING_SHARE))));
  }

  private Trace load(TraceSource file, DoubleConsumer progress) {
    if (!mayShorten) {
      return Trace.load(file, progress);
    }
    double leastRate =
        capacities.stream()
            .filter(capacity -> !capacity.weighted())
            .mapToDouble(capacity -> (double) Sizes.LEAST_SAMPLED_ENTRIES / capacity.maximum())
            .max()
            .orElse(0);
    int sizes = capacities.isEmpty() ? Search.SIZES : Math.min(capacities.size(), Search.SIZES);
    return Excerpt.of(file, BUDGET / sizes, leastRate, progress);
  }

  private Advice search(Trace trace, DoubleConsumer progress) {
    TraceSummary summary = trace.summary();
    if (summary.sampledRequests() == 0) {
      throw new TraceException(summary.name(), "its first part has no reads; give --sample 1");
    }
    if (objective == Metric.BYTES && !summary.hasSizes()) {
      throw lacks(summary, "--objective bytes needs sizes", "--size-column");
    }
    if (objective == Metric.COST && !summary.hasCosts()) {
      throw lacks(summary, "--objective cost needs costs other than 1", "--cost-column");
    }
    boolean weighted = capacities.isEmpty() ? summary.hasSizes() : capacities.get(0).weighted();
    Search search = new Search(trace, objective, target, weighted);
    return capacities.isEmpty() ? search.anywhere(progress) : search.at(capacities, progress);
  }

  private static TraceException lacks(TraceSummary trace, String need, String option) {
    return new TraceException(
        trace.name(),
        need + ", but the trace has none; name them with " + option + ", or use --objective hits");
  }
}
