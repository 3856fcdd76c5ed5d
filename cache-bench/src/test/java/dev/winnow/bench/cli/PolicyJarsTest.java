package dev.winnow.bench.cli;

import static dev.winnow.bench.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyJarsTest {
  /** It also finds its own name from the thread that runs it, as a nested policy might. */
  private static final String SOURCE =
      """
      import dev.winnow.spi.*;
      import java.util.*;

      public class Mine implements PolicyProvider, Policy {
        private final Deque<Integer> stack = new ArrayDeque<>();

        public List<PolicyDefinition> policies() {
          return List.of(PolicyDefinition.named("lifo").build(context -> {
            PolicyCatalog.installed().parse("lifo");
            return new Mine();
          }));
        }

        public void insert(int slot) { stack.push(slot); }
        public void remove(int slot) { stack.remove(slot); }
        public int evict() { return stack.isEmpty() ? NONE : stack.pop(); }
      }
      """;

  @TempDir static Path folder;
  private static Path jar;
  private static Path trace;

  @BeforeAll
  static void buildJar() throws IOException {
    Path classes = folder.resolve("classes");
    Path source = Files.writeString(folder.resolve("Mine.java"), SOURCE);
    run(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes.toString(),
        source.toString());
    register(classes, "Mine");
    jar = folder.resolve("mine.jar");
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    trace = Files.writeString(folder.resolve("loop"), "1\n2\n3\n".repeat(3));
  }

  @Test
  void simulatesAUsersPolicyAloneAndNested() {
    assertThat(
            winnow(
                    "simulate",
                    trace,
                    "--policy-jar",
                    jar,
                    "--policy lru,lifo,set-associative(policy=lifo) --capacity 2 --output csv")
                .column("hits"))
        .containsExactly("0", "2", "2");
  }

  @Test
  void goesBeforeOrAfterAnyCommandAndLastsForThatRun() {
    assertThat(winnow("policies --output csv --policy-jar", jar).column("name")).contains("lifo");
    assertThat(winnow("--policy-jar", jar, "policies --output csv").column("name"))
        .contains("lifo");
    assertThat(winnow("policies --output csv").column("name")).doesNotContain("lifo");
  }

  @Test
  void aJarThatGivesNoPolicyIsAnError() throws IOException {
    Path empty = Files.createDirectory(folder.resolve("empty"));
    winnow("policies --policy-jar", folder.resolve("absent.jar"))
        .assertFailed(1, "absent.jar", "no such file");
    winnow("policies --policy-jar", trace).assertFailed(1, "loop", "cannot load");
    winnow("policies --policy-jar", empty).assertFailed(1, "META-INF/services");
    register(empty, "Misspelt");
    winnow("policies --policy-jar", empty).assertFailed(1, "Misspelt");
  }

  private static void register(Path classes, String provider) throws IOException {
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("dev.winnow.spi.PolicyProvider"), provider);
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
