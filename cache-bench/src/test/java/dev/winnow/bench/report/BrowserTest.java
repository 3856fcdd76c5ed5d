package dev.winnow.bench.report;

import static dev.winnow.bench.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.bench.output.Cell;
import dev.winnow.bench.report.Chart.Axis;
import dev.winnow.bench.report.Chart.Kind;
import dev.winnow.bench.report.Chart.Point;
import dev.winnow.bench.report.Chart.Series;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, and looks at the page once its scripts have run. */
class BrowserTest {
  private static final String HOSTILE = "'\"><img src=x onerror=alert(1)><script>&amp;%s";

  /** Colours a grey series, sorts a table, and then counts the charts that have colour in them. */
  private static final String PROBE =
      """
      <script>
      document.querySelector("details button")?.click();
      document.querySelector("th.number").click();
      setTimeout(() => {
        const coloured = [...document.querySelectorAll("canvas")].filter((canvas) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return data.some((red, i) => i % 4 === 0 && data[i + 3] === 255 && Math.abs(red - data[i + 2]) > 100);
        });
        const picked = document.querySelector("details button")?.ariaPressed;
        document.title = `drawn=${coloured.length} images=${document.images.length} picked=${picked}`;
      });
      </script>
      """;

  @TempDir Path folder;

  @Test
  void adviceIsDrawnUnderThePagesOwnSecurityPolicy() throws Exception {
    String dom = render(pageOf("advise", "--capacity 20,100"));
    assertThat(dom.split("<canvas")).hasSize(4);
    assertThat(dom).contains("Winnow.newBuilder()", "Copyright (c) 2022 Leon Sorokin");
  }

  @Test
  void everyPolicyIsDrawnAndAFileNameStaysText() throws Exception {
    assertThat(probe(pageOf("simulate", "--policy all --capacity 20,100")))
        .contains("<title>drawn=3 images=0 picked=true</title>", "aria-sort=\"descending\">20")
        .contains("&lt;img src=x onerror=alert(1)&gt;&lt;script&gt;&amp;amp;%s</h2>");
  }

  @Test
  void namesStayTextEverywhere() throws Exception {
    String name = "</script></figure>" + HOSTILE;
    Axis axis = Axis.of(name);
    List<Series> series =
        List.of(Series.of(name, List.of(new Point(1, 2), new Point(2, Double.NaN))));
    Report report =
        new Report(name)
            .finding(name)
            .code(name)
            .table(name, List.of(name, "n"), List.of(List.of(Cell.text(name), Cell.count(1))))
            .chart(new Chart(name, name, Kind.LINES, axis, axis, series))
            .chart(Chart.bars(name, name, axis, Map.of(name, 3.0)));
    assertThat(probe(report.html()))
        .contains("<title>drawn=2 images=0 ", "&lt;script&gt;&amp;amp;%s</button>");
  }

  private String pageOf(String command, String options) throws Exception {
    assumeTrue(File.separatorChar == '/', "this system allows no such file name");
    Path trace =
        Files.write(
            folder.resolve(HOSTILE),
            new Random(1).ints(3000, 0, 200).mapToObj(String::valueOf).toList());
    Path page = folder.resolve("report.html");
    assertThat(winnow(command, trace, options, "--report", page).exitCode()).isZero();
    return Files.readString(page);
  }

  /** Takes the security policy away, so that the escaping has to hold on its own. */
  private String probe(String html) throws Exception {
    return render(
        html.replaceFirst("<meta http-equiv.*", "").replace("</body>", PROBE + "</body>"));
  }

  private String render(String html) throws Exception {
    Optional<Path> chromium =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(dir -> Stream.of(Path.of(dir, "chromium"), Path.of(dir, "chromium-browser")))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "there is no chromium on PATH");
    String flags =
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
            + " --disable-component-update --disable-sync --virtual-time-budget=2000 --dump-dom";
    List<String> command = new ArrayList<>(List.of(chromium.get().toString()));
    command.addAll(List.of(flags.split(" ")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("--user-data-dir=" + folder.resolve("profile"));
    command.add(Files.writeString(folder.resolve("page.html"), html).toUri().toString());
    Path dom = folder.resolve("dom.html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).as("the browser ended").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(dom);
  }
}
