package dev.winnow.bench.cli;

import dev.winnow.bench.output.OutputFormat;
import picocli.CommandLine.Option;

/** The {@code --output} option. Add it as a picocli mixin. */
public final class OutputOption {
  @Option(
      names = "--output",
      paramLabel = "FORM",
      description = "table (the default), csv or json.")
  private OutputFormat format = OutputFormat.TABLE;

  /** Returns the form that the user chose. */
  public OutputFormat format() {
    return format;
  }
}
