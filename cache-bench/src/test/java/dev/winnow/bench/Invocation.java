package dev.winnow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** One run of the command, in this process. */
public record Invocation(int exitCode, String out, String err) {

  /** Runs it. Text is split at spaces, while anything else, such as a path, is one argument. */
  public static Invocation winnow(Object... arguments) {
    String[] args =
        Stream.of(arguments)
            .flatMap(
                each ->
                    each instanceof String text
                        ? Stream.of(text.split(" ")).filter(word -> !word.isEmpty())
                        : Stream.of(each.toString()))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Invocation(exitCode, out.toString(), err.toString());
  }

  /** Returns the rows of a successful run with CSV output. */
  public List<Map<String, String>> rows() {
    assertThat(exitCode).as(err).isZero();
    try (CSVParser parser = CSVParser.parse(out, CSVFormat.RFC4180.builder().setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns one of their columns. */
  public List<String> column(String name) {
    return rows().stream().map(row -> row.get(name)).toList();
  }

  /** Checks for no results, and one line that has each of the parts. */
  public void assertFailed(int expectedExitCode, String... parts) {
    assertThat(err).hasLineCount(1).contains(parts).doesNotContain("Exception");
    assertThat(exitCode).as(err).isEqualTo(expectedExitCode);
    assertThat(out).isEmpty();
  }
}
