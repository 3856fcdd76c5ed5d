package dev.winnow.bench.cli;

import static dev.winnow.bench.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.bench.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuiteCommandTest {
  private static final String FIFO_AGAINST_LRU = "--policy fifo --baseline lru";

  @TempDir Path folder;
  private Path list;

  @BeforeEach
  void writeTrace() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("traces")).resolve("t"), "a\nb\na\nc\na\n");
    list = Files.createDirectory(folder.resolve("lists")).resolve("suite.tsv");
    Files.writeString(list, "trace\tcapacity\tremark\nt\t2\t\nt\t3\tall fit\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trace\tcapacity\nt\t2\nt\t3",
        "Capacity,Trace\r\n2,t\r\n,\r\n3,t",
        "# pairs\nt 2\nt 3"
      })
  void givesEachLeadWithItsMeanAndWorst(String pairs) throws IOException {
    Files.writeString(list, pairs);
    Invocation run = winnow("suite", list, FIFO_AGAINST_LRU, "--output csv");
    assertThat(run.column("policy")).containsExactly("fifo", "lru", "fifo", "lru");
    assertThat(run.column("lead")).containsExactly("-0.200000", "0.000000", "0.000000", "0.000000");
    assertThat(run.rows().get(2))
        .containsEntry("mean_lead", "-0.100000")
        .containsEntry("worst_lead", "-0.200000");
  }

  @Test
  void theTableNamesTheWorstPair() {
    assertThat(winnow("suite", list, FIFO_AGAINST_LRU).out())
        .containsPattern("t +2 +20.00% +40.00%")
        .containsPattern("fifo +2 +30.00% +-10.00 +-20.00 +t at 2");
  }

  @Test
  void aTraceBesideTheListComesFirstUnlessAFolderIsGiven() throws IOException {
    Files.writeString(list.resolveSibling("t"), "a\n");
    assertThat(winnow("suite", list, "--output csv").column("requests")).containsOnly("1");
    assertThat(
            winnow("suite", list, "--output csv --traces", folder.resolve("traces"))
                .column("requests"))
        .containsOnly("5");
  }

  @ParameterizedTest
  @CsvSource({"absent 2, --traces", "t many, 'many'", "t, a trace and a capacity"})
  void aBadRowGivesItsLine(String row, String problem) throws IOException {
    Files.writeString(list, "t 2\n" + row);
    winnow("suite", list).assertFailed(1, "suite.tsv, line 2", problem);
  }
}
