package dev.winnow.bench.cli;

import dev.winnow.bench.output.Cell;
import dev.winnow.bench.output.OutputFormat;
import dev.winnow.bench.output.SafeText;
import dev.winnow.bench.output.Table;
import dev.winnow.bench.simulation.Contender;
import dev.winnow.bench.simulation.Result;
import dev.winnow.bench.simulation.Simulation.Outcome;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A suite's results, measured against its baseline. */
final class Leads {
  private final List<String> policies;
  private final String baseline;
  private final List<Score> scores = new ArrayList<>();

  private record Score(String trace, Result result, double lead) {
    String policy() {
      return result.policy();
    }

    List<String> pair() {
      return List.of(trace, result.run().capacity().text());
    }
  }

  Leads(Map<String, Outcome> outcomeOfTrace, List<Contender> contenders, Contender baseline) {
    this.policies = contenders.stream().map(Contender::name).toList();
    this.baseline = baseline.name();
    outcomeOfTrace.forEach(
        (trace, outcome) -> {
          for (Result result : outcome.results()) {
            scores.add(new Score(trace, result, result.hitRatio() - baselineOf(result, outcome)));
          }
        });
  }

  /** People get a matrix and a summary. Programs get one table, with the summary in each row. */
  void print(OutputFormat format, PrintWriter out) {
    if (format != OutputFormat.TABLE) {
      rows().print(format, out);
      return;
    }
    matrix().print(format, out);
    out.println();
    out.println("Lead over " + SafeText.forTerminal(baseline) + ", in percentage points:");
    summary().print(format, out);
  }

  private double baselineOf(Result result, Outcome outcome) {
    return outcome.results().stream()
        .filter(other -> other.policy().equals(baseline))
        .filter(other -> other.run().capacity().equals(result.run().capacity()))
        .findFirst()
        .orElseThrow()
        .hitRatio();
  }

  private Table rows() {
    List<String> columns = new ArrayList<>(ResultTable.COLUMNS);
    columns.addAll(List.of("lead", "mean_lead", "worst_lead"));
    Table table = new Table(columns);
    for (Score score : scores) {
      List<Score> all = scoresOf(score.policy());
      List<Cell> row = ResultTable.cells(score.trace, score.result);
      row.addAll(
          List.of(
              Cell.lead(score.lead),
              Cell.lead(mean(all, Score::lead)),
              Cell.lead(worst(all).lead)));
      table.add(row);
    }
    return table;
  }

  private Table matrix() {
    List<String> columns = new ArrayList<>(List.of("trace", "capacity"));
    columns.addAll(policies);
    Table table = new Table(columns);
    for (List<String> pair : scores.stream().map(Score::pair).distinct().toList()) {
      List<Cell> row = new ArrayList<>(pair.stream().map(Cell::text).toList());
      for (String policy : policies) {
        row.add(
            scoresOf(policy).stream()
                .filter(score -> score.pair().equals(pair))
                .map(score -> Cell.ratio(score.result.hitRatio()))
                .findFirst()
                .orElse(Cell.EMPTY));
      }
      table.add(row);
    }
    return table;
  }

  private Table summary() {
    Table table =
        new Table(
            List.of("policy", "pairs", "mean_hit_ratio", "mean_lead", "worst_lead", "worst_at"));
    policies.stream()
        .map(this::scoresOf)
        .filter(all -> !all.isEmpty())
        .sorted(Comparator.comparingDouble(all -> -mean(all, Score::lead)))
        .forEach(
            all ->
                table.add(
                    List.of(
                        Cell.text(all.get(0).policy()),
                        Cell.count(all.size()),
                        Cell.ratio(mean(all, score -> score.result.hitRatio())),
                        Cell.lead(mean(all, Score::lead)),
                        Cell.lead(worst(all).lead),
                        all.get(0).policy().equals(baseline)
                            ? Cell.EMPTY
                            : Cell.text(String.join(" at ", worst(all).pair())))));
    return table;
  }

  private List<Score> scoresOf(String policy) {
    return scores.stream().filter(score -> score.policy().equals(policy)).toList();
  }

  private static double mean(List<Score> scores, ToDoubleFunction<Score> figure) {
    return scores.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static Score worst(List<Score> scores) {
    return Collections.min(scores, Comparator.comparingDouble(Score::lead));
  }
}
