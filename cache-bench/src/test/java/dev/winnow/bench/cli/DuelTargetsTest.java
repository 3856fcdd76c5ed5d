package dev.winnow.bench.cli;

import static dev.winnow.bench.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the default policy, in a real cache, to its leads on public traces. */
class DuelTargetsTest {
  private static final Path DATA = Path.of(System.getProperty("winnow.data", "../../shared"));
  private static final Path SUITE = DATA.resolve("expected/suite.tsv");
  private static final String OPTIONS = "--through-cache --output csv";

  @BeforeEach
  void needsTheTraces() {
    assumeTrue(Files.exists(SUITE), "No traces in " + DATA + "; set -Dwinnow.data");
  }

  @Test
  void leadsCaffeineOnTheSuite() {
    Map<String, String> duel = winnow("suite", SUITE, "--policy duel", OPTIONS).rows().get(0);
    assertThat(duel).containsEntry("policy", "duel");
    assertThat(Double.parseDouble(duel.get("mean_lead"))).isGreaterThan(0.013);
    assertThat(Double.parseDouble(duel.get("worst_lead"))).isGreaterThan(-0.01);
  }

  @Test
  void isNotBehindCaffeineWhenTheWorkloadChangesPhase(@TempDir Path folder) throws IOException {
    Path phases = folder.resolve("phases.txt");
    try (OutputStream out = Files.newOutputStream(phases)) {
      for (String name : List.of("corda", "lirs-loop", "corda")) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(trace(name + ".txt.gz")))) {
          in.transferTo(out);
        }
      }
    }
    assertThat(points(phases, "duel", "512")).isGreaterThan(points(phases, "caffeine", "512"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000000B", "5000000B"})
  void keepsItsLeadWithWeights(String capacity) {
    Path epa = trace("epa.csv.gz");
    assertThat(points(epa, "duel", capacity))
        .isGreaterThan(points(epa, "lru", capacity) + 5)
        .isGreaterThan(points(epa, "caffeine", capacity) - 1);
  }

  private static Path trace(String name) {
    return DATA.resolve("traces").resolve(name);
  }

  private static double points(Path trace, String policy, String capacity) {
    List<String> ratios =
        winnow("simulate", trace, "--policy", policy, "--capacity", capacity, OPTIONS)
            .column("hit_ratio");
    return 100 * Double.parseDouble(ratios.get(0));
  }
}
