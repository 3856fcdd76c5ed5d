package dev.winnow.bench.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Rows under named columns, printed for people or for programs. Text stays text in each form. */
public final class Table {
  private final List<String> columns;
  private final List<List<Cell>> rows = new ArrayList<>();

  /** Starts a table. People see a space for each underscore in a column's name. */
  public Table(List<String> columns) {
    this.columns = List.copyOf(columns);
  }

  /** Adds a row, with a cell for each column. */
  public void add(List<Cell> row) {
    if (row.size() != columns.size()) {
      throw new IllegalArgumentException("The row " + row + " does not fit the columns " + columns);
    }
    rows.add(List.copyOf(row));
  }

  /** Prints the table and flushes. */
  public void print(OutputFormat format, PrintWriter out) {
    try {
      switch (format) {
        case TABLE -> printAligned(out);
        case CSV -> printCsv(out);
        case JSON -> printJson(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.flush();
  }

  private void printAligned(PrintWriter out) {
    List<List<Cell>> lines = new ArrayList<>(rows);
    lines.add(0, columns.stream().map(name -> Cell.text(name.replace('_', ' '))).toList());
    List<StringBuilder> texts = lines.stream().map(line -> new StringBuilder()).toList();
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      List<String> cells =
          lines.stream().map(line -> SafeText.forTerminal(line.get(column).shown())).toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      boolean numeric = rows.stream().anyMatch(row -> row.get(column).value() instanceof Number);
      for (int line = 0; line < lines.size(); line++) {
        String cell = cells.get(line);
        String padding = " ".repeat(width - cell.length());
        texts.get(line).append(numeric ? padding + cell : cell + padding).append("  ");
      }
    }
    texts.forEach(text -> out.println(text.toString().stripTrailing()));
  }

  private void printCsv(PrintWriter out) throws IOException {
    CSVFormat.RFC4180.printRecord(out, columns.stream().map(SafeText::forSpreadsheet).toArray());
    for (List<Cell> row : rows) {
      CSVFormat.RFC4180.printRecord(out, row.stream().map(Table::csvField).toArray());
    }
  }

  private static String csvField(Cell cell) {
    if (cell.value() instanceof BigDecimal number) {
      return number.toPlainString();
    }
    return cell.value() == null ? "" : SafeText.forSpreadsheet(cell.value().toString());
  }

  private void printJson(PrintWriter out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartArray();
      for (List<Cell> row : rows) {
        json.writeStartObject();
        for (int column = 0; column < columns.size(); column++) {
          json.writeObjectField(columns.get(column), row.get(column).value());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    out.println();
  }
}
