package dev.winnow.bench.format;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Feeds Commons CSV line by line, so that each row knows its line number, cannot grow without
 * bound, and takes no other line with it when its quotes are broken.
 */
final class CsvRows {
  /** The separator of a table with one column: a character that no line of text has. */
  static final char NO_SEPARATOR = 0;

  private static final Pattern SPACES = Pattern.compile(" ++");

  private final Lines lines;
  private final char separator;
  private final List<Line> linesOfRow = new ArrayList<>();
  private Iterator<CSVRecord> records;

  CsvRows(Lines lines, char separator) throws IOException {
    this.lines = lines;
    this.separator = separator;
    this.records = dialect(separator).parse(new Feed()).iterator();
  }

  /** Returns the cells of one line on its own, or none if its quotes do not close. */
  static List<String> split(String line, char separator) {
    try (CSVParser parser = CSVParser.parse(prepare(line, separator), dialect(separator))) {
      return parser.stream().findFirst().map(CsvRows::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /**
   * Returns the next row's cells, stripped, or null at the end.
   *
   * @throws BadLineException if the row is malformed; the next call goes on after its first line
   */
  @Nullable List<String> next() throws IOException {
    linesOfRow.clear();
    try {
      if (!records.hasNext()) {
        return null;
      }
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof CSVException)) {
        throw e.getCause();
      }
      lines.putBack(linesOfRow.subList(1, linesOfRow.size()));
      records = dialect(separator).parse(new Feed()).iterator();
      throw BadLineException.expected(
          "a quoted field to close just before a separator", firstLine().text());
    }
    List<String> cells = cells(records.next());
    linesOfRow.forEach(Line::checkedText);
    return cells;
  }

  /** Returns the line on which the latest row starts. */
  Line firstLine() {
    return linesOfRow.get(0);
  }

  private static List<String> cells(CSVRecord record) {
    String[] cells = record.values();
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Lines.strip(cells[i]);
    }
    return Arrays.asList(cells);
  }

  private static CSVFormat dialect(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static String prepare(String line, char separator) {
    return separator == ' ' ? SPACES.matcher(line.strip()).replaceAll(" ") : line;
  }

  /** Gives at most one line a call. It ends early for a row that grows too long. */
  private final class Feed extends Reader {
    private String text = "";
    private int position;
    private int rowLength;

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (position == text.length()) {
        rowLength = linesOfRow.isEmpty() ? 0 : rowLength + text.length();
        Line line = rowLength > Lines.MAX_LENGTH ? null : lines.next();
        if (line == null) {
          return -1;
        }
        linesOfRow.add(line);
        text = prepare(line.text(), separator) + "\n";
        position = 0;
      }
      int count = Math.min(length, text.length() - position);
      text.getChars(position, position + count, buffer, offset);
      position += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
