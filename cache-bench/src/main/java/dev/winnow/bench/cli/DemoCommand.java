package dev.winnow.bench.cli;

import dev.winnow.bench.output.Cell;
import dev.winnow.bench.output.Progress;
import dev.winnow.bench.output.Table;
import dev.winnow.bench.simulation.Capacity;
import dev.winnow.bench.simulation.Contender;
import dev.winnow.bench.simulation.Result;
import dev.winnow.bench.simulation.Run;
import dev.winnow.bench.simulation.Simulation;
import dev.winnow.bench.trace.Trace;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code winnow demo}. */
@Command(
    name = "demo",
    description = "Runs real caches on built-in workloads, and prints hit ratio and speed.",
    footerHeading = "%nExamples:%n",
    footer = "  winnow demo")
public final class DemoCommand implements Runnable {
  private static final List<String> CONTENDERS =
      List.of("duel", "sieve", "lru", "arc", "lirs", "caffeine", "cache2k", "guava");

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec command;

  @Mixin private OutputOption output = new OutputOption();

  @Override
  public void run() {
    List<Contender> contenders = CONTENDERS.stream().map(Contender::parse).toList();
    Simulation simulation =
        new Simulation(
            Run.grid(contenders, List.of(Capacity.entries(DemoWorkloads.CAPACITY))), true);
    List<Trace> traces = DemoWorkloads.all();
    List<List<Result>> results = new ArrayList<>();
    PrintWriter err = command.commandLine().getErr();
    try (Progress progress = new Progress("demo", err)) {
      // A first pass gets the code compiled.
      var unused = simulation.replay(traces.get(0), done -> {});
      for (Trace trace : traces) {
        results.add(
            simulation
                .replay(trace, done -> progress.accept((results.size() + done) / traces.size()))
                .results());
      }
    }
    table(traces, results).print(output.format(), command.commandLine().getOut());
    Notes notes = new Notes(err);
    notes.print(
        "hit ratios of caches of "
            + DemoWorkloads.CAPACITY
            + " entries on made-up workloads; duel is the default, and the last three are other products");
    notes.print("speeds are rough, and for one thread; 'winnow bench' measures them with care");
    notes.print("'winnow advise FILE' picks a policy and a size for your own traffic");
  }

  private static Table table(List<Trace> traces, List<List<Result>> results) {
    Stream<String> workloads = traces.stream().map(trace -> trace.summary().name());
    Table table =
        new Table(
            Stream.of(
                    Stream.of("policy"), workloads, Stream.of("mean", "million_requests_a_second"))
                .flatMap(names -> names)
                .toList());
    for (int i = 0; i < CONTENDERS.size(); i++) {
      List<Cell> row = new ArrayList<>(List.of(Cell.text(CONTENDERS.get(i))));
      double hitRatios = 0;
      double nanos = 0;
      for (List<Result> ofTrace : results) {
        Result result = ofTrace.get(i);
        row.add(Cell.ratio(result.hitRatio()));
        hitRatios += result.hitRatio();
        nanos += result.nanosPerRequest();
      }
      row.add(Cell.ratio(hitRatios / traces.size()));
      row.add(Cell.number(1000 * traces.size() / nanos, 1));
      table.add(row);
    }
    return table;
  }
}
