package dev.winnow.bench.cli;

import dev.winnow.bench.advice.Presentation;
import dev.winnow.bench.advice.Question;
import dev.winnow.bench.format.TraceFile;
import dev.winnow.bench.output.Progress;
import dev.winnow.bench.report.Metric;
import dev.winnow.bench.simulation.Capacity;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code winnow advise}. */
@Command(
    name = "advise",
    description = "Recommends a policy and a size for a trace or a recording.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  winnow advise access.log.gz --report advice.html",
      "  winnow advise users.winnow --capacity 10000",
      "  winnow advise keys.txt --target-hit-ratio 90%%",
      "  winnow advise objects.csv --objective bytes"
    })
public final class AdviseCommand implements Runnable {
  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec command;

  @Parameters(
      paramLabel = "TRACE",
      description = "A trace or a recording, or - for standard input.")
  private String path = "";

  @Option(
      names = "--capacity",
      paramLabel = "SIZE",
      split = ",",
      converter = CapacityConverter.class,
      description =
          "Try only these: entries (500,2000) or bytes (64MB). By default the trace tells.")
  private List<Capacity> capacities = new ArrayList<>();

  @Option(
      names = "--objective",
      paramLabel = "WHAT",
      description = "What to get the most of: hits (the default), bytes or cost.")
  private Metric objective = Metric.HITS;

  @Option(
      names = "--target-hit-ratio",
      paramLabel = "SHARE",
      converter = ShareConverter.class,
      description =
          "Find the smallest size that gets this much of the objective, such as 0.9 or 90%%.")
  private @Nullable Double target;

  @Mixin private ReportOption report = new ReportOption();
  @Mixin private TraceOptions traces = new TraceOptions();

  @Override
  public void run() {
    if (capacities.stream().map(Capacity::weighted).distinct().count() > 1) {
      throw new ParameterException(
          command.commandLine(),
          "The capacities " + capacities + " mix entries and bytes; give one kind");
    }
    PrintWriter err = command.commandLine().getErr();
    TraceFile file = traces.file(path);
    Question question =
        new Question(
            capacities.stream().distinct().toList(),
            objective,
            target == null ? OptionalDouble.empty() : OptionalDouble.of(target),
            !command.commandLine().getParseResult().hasMatchedOption("--sample"));
    Presentation answer;
    try (Progress progress = new Progress(file.name(), err)) {
      answer = question.answer(file, progress);
    }
    new Notes(err).print(answer.outcome());
    answer.print(command.commandLine().getOut());
    report.write(answer::page);
  }
}
