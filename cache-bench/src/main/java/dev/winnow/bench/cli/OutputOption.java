package dev.winnow.bench.cli;

import dev.winnow.bench.output.OutputFormat;
import picocli.CommandLine.Option;

/** The {@code --output} option. Add it as a picocli mixin. */
final class OutputOption {
  @Option(
      names = "--output",
      paramLabel = "FORM",
      description = "table (the default), csv or json.")
  private OutputFormat format = OutputFormat.TABLE;

  /** Returns the form that the user chose. */
  OutputFormat format() {
    return format;
  }
}
