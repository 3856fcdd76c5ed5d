package dev.winnow.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Throwables;
import dev.winnow.bench.benchmark.Readings;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Starts JMH's forks.
 *
 * @param policyJars what each fork gets on its class path besides this program
 * @param jvmArguments what each fork gets after the benchmark's own arguments
 * @param log takes all that JMH and a fork printed
 */
public record Forks(List<Path> policyJars, List<String> jvmArguments, Consumer<String> log) {
  private static final String CLASS_PATH = "java.class.path";

  /** Runs one fork, and returns its measured iterations. */
  List<IterationResult> run(Case what, ChainedOptionsBuilder options) {
    options
        .forks(1)
        .jvmArgsAppend(jvmArguments.toArray(String[]::new))
        .addProfiler(Readings.class)
        .shouldFailOnError(true);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream capture = new PrintStream(printed, true, UTF_8);
    var format = OutputFormatFactory.createFormatInstance(capture, VerboseMode.NORMAL);
    // JMH copies a fork's standard output to this process's, where it would spoil the results.
    PrintStream standardOutput = System.out;
    System.setOut(capture);
    // JMH gives a fork the value of this property, and has no option for more.
    String classPath = System.getProperty(CLASS_PATH);
    System.setProperty(
        CLASS_PATH,
        Stream.concat(Stream.of(classPath), policyJars.stream().map(Path::toString))
            .collect(joining(File.pathSeparator)));
    try {
      return new Runner(options.build(), format)
          .runSingle().getBenchmarkResults().stream()
              .flatMap(fork -> fork.getIterationResults().stream())
              .toList();
    } catch (RunnerException e) {
      throw new BenchmarkException(
          "the " + what + " failed: " + reason(e) + " (--verbose shows all that JMH printed)", e);
    } finally {
      System.setOut(standardOutput);
      System.setProperty(CLASS_PATH, classPath);
      log.accept(printed.toString(UTF_8));
    }
  }

  /** JMH carries a fork's own exceptions as suppressed ones. */
  private static String reason(RunnerException e) {
    Throwable cause = Throwables.getRootCause(e);
    Throwable[] inFork = cause.getSuppressed();
    return String.valueOf(inFork.length > 0 ? inFork[0] : cause.getMessage());
  }
}
