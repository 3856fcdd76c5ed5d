package dev.winnow.internal.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** Guards a boundary that a tidying change could remove, at the cost of a slower warm-up. */
class InliningTest {
  /** HotSpot's default for FreqInlineSize. */
  private static final int MOST_BYTES_INLINED = 325;

  private static final Pattern INSTRUCTION = Pattern.compile("(?m)^ +(\\d+): [a-z]");

  @Test
  void theWayIntoThePolicyLevelIsTooLongToInline() {
    assertThat(lastOffsetIn("locked")).isGreaterThanOrEqualTo(MOST_BYTES_INLINED);
  }

  private static int lastOffsetIn(String method) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    String file = Maintenance.class.getResource("Maintenance.class").toString();
    assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file))
        .isZero();
    String listing =
        Pattern.compile("\\R\\R")
            .splitAsStream(text.toString())
            .filter(member -> member.contains(" " + method + "("))
            .findFirst()
            .orElseThrow();
    return INSTRUCTION
        .matcher(listing)
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .max()
        .orElseThrow();
  }
}
