package dev.winnow.bench.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String HOSTILE = "a\033[2J\n\"\\" + (char) 0x9b + (char) 0x202e;

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", " =1"})
  void textIsNoFormulaInCsv(String text) {
    assertThat(print(OutputFormat.CSV, Cell.text(text))).isEqualTo("value\r\n'" + text + "\r\n");
  }

  @Test
  void aNegativeNumberStaysANumber() {
    assertThat(print(OutputFormat.CSV, Cell.lead(-0.01))).isEqualTo("value\r\n-0.010000\r\n");
  }

  @ParameterizedTest
  @EnumSource
  void textCannotSteerATerminal(OutputFormat format) {
    assertThat(print(format, Cell.text(HOSTILE))).matches("[ -~\r\n]*").contains("[2J");
  }

  @Test
  void jsonKeepsTextExactly() throws IOException {
    String json = print(OutputFormat.JSON, Cell.text(HOSTILE));
    assertThat(new ObjectMapper().readTree(json).get(0).get("value").textValue())
        .isEqualTo(HOSTILE);
  }

  private static String print(OutputFormat format, Cell cell) {
    Table table = new Table(List.of("value"));
    table.add(List.of(cell));
    StringWriter text = new StringWriter();
    table.print(format, new PrintWriter(text));
    return text.toString();
  }
}
