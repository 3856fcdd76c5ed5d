package dev.winnow.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;

/**
 * The frame of a report: its styles and scripts, and a policy that lets nothing else load or run.
 */
final class Page {
  /** The version is that of the dependency in the pom. */
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s</title>
      <style>%s</style>
      </head>
      <body>
      <main>
      %s<noscript><p>The charts need JavaScript.</p></noscript>
      <footer><details><summary>Made by Winnow. The charts are drawn with uPlot.</summary><pre>%s</pre></details></footer>
      </main>
      <script>%s</script>
      </body>
      </html>
      """;

  private Page() {}

  /** Returns the page for a title and a body that are HTML already. */
  static String around(String title, String body) {
    String script =
        String.join(
            "\n", read(UPLOT + "dist/uPlot.iife.min.js"), read("charts.js"), read("page.js"));
    String scriptHash =
        Base64.getEncoder().encodeToString(Hashing.sha256().hashString(script, UTF_8).asBytes());
    String style = read(UPLOT + "dist/uPlot.min.css") + read("page.css");
    return FRAME.formatted(scriptHash, title, style, body, read(UPLOT + "LICENSE"), script);
  }

  /** A browser drops carriage returns before it checks a script's hash. */
  private static String read(String resource) {
    try {
      return Resources.toString(Resources.getResource(Page.class, resource), UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
