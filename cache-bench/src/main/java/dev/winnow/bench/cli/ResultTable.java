package dev.winnow.bench.cli;

import dev.winnow.bench.output.Cell;
import dev.winnow.bench.output.Table;
import dev.winnow.bench.simulation.Result;
import dev.winnow.bench.simulation.Simulation.Outcome;
import java.util.ArrayList;
import java.util.List;

/** Lays out results with a row for each run. */
final class ResultTable {
  static final List<String> COLUMNS =
      List.of("trace", "policy", "capacity", "requests", "hits", "hit_ratio");

  private ResultTable() {}

  /** Sizes and costs get their columns only if a trace has them. */
  static Table of(List<Outcome> outcomes) {
    boolean sizes = outcomes.stream().anyMatch(outcome -> outcome.trace().hasSizes());
    boolean costs = outcomes.stream().anyMatch(outcome -> outcome.trace().hasCosts());
    List<String> columns = new ArrayList<>(COLUMNS);
    if (sizes) {
      columns.add("byte_hit_ratio");
    }
    if (costs) {
      columns.add("cost_saved_ratio");
    }
    Table table = new Table(columns);
    for (Outcome outcome : outcomes) {
      for (Result result : outcome.results()) {
        List<Cell> row = cells(outcome.trace().name(), result);
        if (sizes) {
          row.add(Cell.ratio(result.byteHitRatio()));
        }
        if (costs) {
          row.add(Cell.ratio(result.costSaved()));
        }
        table.add(row);
      }
    }
    return table;
  }

  /** Returns the cells under {@link #COLUMNS}, in a list that can take more. */
  static List<Cell> cells(String trace, Result result) {
    return new ArrayList<>(
        List.of(
            Cell.text(trace),
            Cell.text(result.policy()),
            Cell.text(result.run().capacity().text()),
            Cell.count(result.requests()),
            Cell.count(result.hits()),
            Cell.ratio(result.hitRatio())));
  }
}
