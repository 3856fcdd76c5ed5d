package dev.winnow.bench.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;

@Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
class ProgressTest {
  @Test
  void drawsOnATerminalAndErasesItselfWithoutHanging() {
    assertThat(show(true, 0.5)).contains("task", "50%").endsWith(" ".repeat(70) + "\r");
  }

  @Test
  void drawsWorkOfUnknownLength() {
    assertThat(show(true, Double.NaN)).contains("task");
  }

  @Test
  void staysQuietInAPipe() {
    assertThat(show(false, 0.5)).isEmpty();
  }

  private static String show(boolean terminal, double done) {
    StringWriter err = new StringWriter();
    try (Progress progress = new Progress("task", new PrintWriter(err), terminal, 0)) {
      progress.accept(done);
    }
    return err.toString();
  }
}
