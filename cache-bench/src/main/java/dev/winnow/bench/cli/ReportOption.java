package dev.winnow.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.bench.report.Report;
import dev.winnow.bench.trace.TraceException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code --report} option. Add it as a picocli mixin, and call {@link #write} at the end. */
final class ReportOption {
  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init")
  private CommandSpec command;

  private @Nullable Path file;

  /** Refuses a file before the work is done. The ending keeps a slip from replacing a trace. */
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts, which works offline.")
  void setFile(Path given) {
    Path folder = given.toAbsolutePath().getParent();
    if (!given.toString().matches("(?is).*\\.html?") || Files.isDirectory(given)) {
      throw refusal("--report needs a file that ends in .html, but got '" + given + "'");
    }
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal("--report " + given + ": there is no folder " + folder + "; create it first");
    }
    if (!Files.isWritable(Files.exists(given) ? given : folder)) {
      throw refusal("--report " + given + ": permission denied; name another file");
    }
    file = given;
  }

  /** Builds the report and writes it, over any earlier one, if the user asked for it. */
  void write(Supplier<Report> report) {
    if (file == null) {
      return;
    }
    try {
      Files.write(file, report.get().html().getBytes(UTF_8));
    } catch (IOException e) {
      String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
      throw new TraceException(
          file.toString(), "cannot write the report" + (reason == null ? "" : ": " + reason));
    }
    new Notes(command.commandLine().getErr()).print("wrote " + file);
  }

  private ParameterException refusal(String problem) {
    return new ParameterException(command.commandLine(), problem);
  }
}
