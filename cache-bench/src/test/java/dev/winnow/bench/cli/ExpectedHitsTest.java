package dev.winnow.bench.cli;

import static dev.winnow.bench.Invocation.winnow;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds the command to the counts that papers and independent programs give on public traces. */
class ExpectedHitsTest {
  private static final Path DATA = Path.of(System.getProperty("winnow.data", "../../shared"));

  private record Row(
      String trace,
      String options,
      String policy,
      String capacity,
      long requests,
      long hits,
      double points) {
    static Row parse(String line) {
      String[] cells = line.split("\t", -1);
      return new Row(
          cells[0],
          cells[1],
          cells[2],
          cells[3],
          Long.parseLong(cells[4]),
          Long.parseLong(cells[5]),
          Double.parseDouble(cells[6]));
    }
  }

  @BeforeEach
  void needsTheTraces() {
    assumeTrue(
        Files.exists(DATA.resolve("expected/hits.tsv")),
        "The public traces are not in " + DATA + "; name their folder with -Dwinnow.data");
  }

  @TestFactory
  Stream<DynamicTest> simulator() throws IOException {
    return tests(rows(), "");
  }

  @TestFactory
  Stream<DynamicTest> realCache() throws IOException {
    return tests(
        rows()
            .filter(row -> row.policy.matches("lru|fifo|clock|sieve"))
            .filter(row -> row.trace.matches("(spec|lirs|web07).*")),
        "--through-cache");
  }

  @Test
  void aSampleOfATenthIsWithinOnePoint() {
    Path oltp = DATA.resolve("traces/oltp.lis.gz");
    String options = "--policy lru,arc,s3-fifo,duel,opt --capacity 10000 --output csv";
    List<String> full = winnow("simulate", oltp, options).column("hit_ratio");
    List<String> sampled = winnow("simulate", oltp, options, "--sample 10%").column("hit_ratio");
    assertThat(sampled)
        .hasSize(5)
        .isNotEqualTo(full)
        .zipSatisfy(
            full,
            (estimate, exact) ->
                assertThat(Double.parseDouble(estimate))
                    .isCloseTo(Double.parseDouble(exact), within(0.01)));
  }

  private static Stream<Row> rows() throws IOException {
    return Files.readAllLines(DATA.resolve("expected/hits.tsv")).stream().skip(1).map(Row::parse);
  }

  /** One run for each trace with its options, and each kind of capacity. */
  private static Stream<DynamicTest> tests(Stream<Row> rows, String mode) {
    Map<String, List<Row>> groups =
        rows.collect(
            groupingBy(
                row ->
                    row.trace + " " + row.options + (row.capacity.endsWith("B") ? " in bytes" : ""),
                TreeMap::new,
                toList()));
    assertThat(groups).isNotEmpty();
    return groups.entrySet().stream()
        .map(group -> dynamicTest(group.getKey(), () -> check(group.getValue(), mode)));
  }

  private static void check(List<Row> rows, String mode) {
    Map<String, List<Map<String, String>>> results =
        winnow(
                "simulate",
                DATA.resolve("traces").resolve(rows.get(0).trace),
                rows.get(0).options,
                mode,
                "--policy",
                rows.stream().map(Row::policy).distinct().collect(joining(",")),
                "--capacity",
                rows.stream().map(Row::capacity).distinct().collect(joining(",")),
                "--output csv")
            .rows()
            .stream()
            .collect(groupingBy(result -> result.get("policy") + " " + result.get("capacity")));
    assertSoftly(
        softly -> {
          for (Row row : rows) {
            Map<String, String> result = results.get(row.policy + " " + row.capacity).get(0);
            softly
                .assertThat(Long.parseLong(result.get("requests")))
                .as("%s", row)
                .isEqualTo(row.requests);
            softly
                .assertThat(Long.parseLong(result.get("hits")))
                .as("%s", row)
                .isCloseTo(row.hits, within((long) (row.points * row.requests / 100)));
          }
        });
  }
}
