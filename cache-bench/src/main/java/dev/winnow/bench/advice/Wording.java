package dev.winnow.bench.advice;

import static dev.winnow.bench.report.Scoreboard.DEFAULT_POLICY;

import dev.winnow.bench.output.Cell;
import dev.winnow.bench.report.Metric;
import dev.winnow.bench.simulation.Capacity;
import dev.winnow.bench.simulation.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Advice as sentences and as code, for the terminal and the page alike. */
record Wording(Advice advice) {
  /** Below this, a cache hardly pays for itself. */
  private static final double HOPELESS = 0.02;

  private static final double NOTABLE = 0.01;

  String recommendation() {
    if (!advice.isTooShort() && advice.ceiling().unbounded() < HOPELESS) {
      return "A cache is hardly worth having for this traffic.";
    }
    Result choice = advice.choice();
    return "%s %s at %s, for a %s of %s."
        .formatted(
            advice.isTooShort() ? "Too short to tell; start with" : "Use",
            isDefault() ? "the default policy (" + DEFAULT_POLICY + ")" : choice.policy(),
            advice.size().inWords(),
            advice.board().metric().label(),
            percent(advice.score(choice)));
  }

  List<String> reasons() {
    List<String> reasons = new ArrayList<>(List.of(whyThisPolicy()));
    priceInBytes().ifPresent(reasons::add);
    reasons.add(whyThisSize());
    advice
        .wherePolicyMatters()
        .ifPresent(
            size ->
                reasons.add(
                    "With less memory: at %s, %s gets %s, which is %s above the default."
                        .formatted(
                            size.inWords(),
                            advice.best(size).policy(),
                            percent(advice.score(advice.best(size))),
                            points(advice.lead(size)))));
    double held = advice.size().maximum() / advice.sizes().footprint();
    boolean newKeysMatter = advice.ceiling().unbounded() < 1 - NOTABLE;
    if (held >= 0.5 && newKeysMatter && !advice.isTooShort()) {
      reasons.add(
          "This size holds %s of the trace's %s. If longer traffic brings more keys, the trace is too short to tell what they need."
              .formatted(
                  held >= 1 ? "all" : Math.round(100 * held) + "%",
                  advice.sizes().weighted() ? "bytes" : "keys"));
    }
    return reasons;
  }

  /** Returns a statement that compiles as it is. */
  String builderLine() {
    Capacity size = advice.size();
    String maximum =
        Cell.count(size.maximum()).shown().replace(',', '_')
            + (size.maximum() > Integer.MAX_VALUE ? "L" : "");
    return "Winnow.newBuilder()"
        + (size.weighted()
            ? ".maximumWeight(" + maximum + ").weigher((Object key, byte[] value) -> value.length)"
            : ".maximumSize(" + maximum + ")")
        + (needsCosts() ? ".costFromLoadTime()" : "")
        + (isDefault() ? "" : ".policy(\"" + advice.choice().policy() + "\")")
        + ".build();";
  }

  /** Returns what the user may have to change in that statement. */
  List<String> builderHints() {
    List<String> hints = new ArrayList<>();
    if (advice.size().weighted()) {
      hints.add("Make the weigher give your values the sizes that they have in the trace.");
    }
    if (needsCosts()) {
      hints.add("If the trace's costs are not load times, give them with cost(...) instead.");
    }
    return hints;
  }

  private String whyThisPolicy() {
    Capacity size = advice.size();
    if (advice.isTooShort()) {
      return "The trace is too short to tell policies apart: that takes %s requests, and better many times the cache's size."
          .formatted(Cell.count(Advice.LEAST_REQUESTS).shown());
    }
    if (isDefault()) {
      return "At this size the default is as good as any: "
          + (advice.lead(size) == 0
              ? "no policy does better."
              : "%s leads it by only %s."
                  .formatted(advice.best(size).policy(), points(advice.lead(size))));
    }
    return "At this size it is %s above the default%s."
        .formatted(
            points(advice.lead(size)),
            advice.leadIsClear(size) ? "" : ", which is as good but just misses the target");
  }

  /** Policies win hits by favouring small objects, which the user should know to cost bandwidth. */
  private Optional<String> priceInBytes() {
    double chosen = Metric.BYTES.of(advice.choice());
    double standard = Metric.BYTES.of(advice.standard());
    return standard - chosen >= NOTABLE
        ? Optional.of(
            "Its byte hit ratio is lower, %s against %s; if bytes matter more, give --objective bytes."
                .formatted(percent(chosen), percent(standard)))
        : Optional.empty();
  }

  private String whyThisSize() {
    double unbounded = advice.ceiling().unbounded();
    String withNoBound = "a cache with no bound gets " + percent(unbounded) + ".";
    String opening = "";
    if (advice.target().isPresent()) {
      String target = percent(advice.target().getAsDouble());
      if (advice.target().getAsDouble() <= unbounded) {
        return (advice.reachesGoal() ? "This is the smallest size tried that" : "No size tried")
            + " reaches the target of %s; %s".formatted(target, withNoBound);
      }
      opening = "No cache reaches the target of " + target + " on this trace. ";
    }
    if (unbounded < HOPELESS) {
      return opening + "No size helps: even " + withNoBound;
    }
    return opening
        + (advice.reachesGoal()
            ? "Past " + advice.size().inWords() + ", more memory buys little: "
            : "More memory would still help: ")
        + withNoBound;
  }

  private boolean isDefault() {
    return advice.choice().policy().equals(DEFAULT_POLICY);
  }

  /** Whether a policy reads costs is its own business, so any but the default gets them. */
  private boolean needsCosts() {
    return advice.trace().hasCosts() && !isDefault();
  }

  private static String percent(double share) {
    return Cell.ratio(share).shown();
  }

  private static String points(double difference) {
    return String.format(Locale.ROOT, "%.2f points", 100 * difference);
  }
}
