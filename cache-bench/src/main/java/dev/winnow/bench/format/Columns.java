package dev.winnow.bench.format;

import static dev.winnow.bench.format.Role.NO_COLUMN;

import dev.winnow.bench.trace.Batch;
import dev.winnow.bench.trace.RequestSink;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Turns a row of a table, or a JSON object, into a request. */
final class Columns {
  private static final Pattern ROUNDED_NUMBER = Pattern.compile("\\d[.,]\\d++E\\+\\d\\d");

  private final int key;
  private final int size;
  private final int cost;
  private final long blockSize;
  private final Amounts amounts;
  private boolean warnedOfRounding;

  Columns(List<String> names, TraceInput input, Amounts amounts) {
    this.key = Role.KEY.find(names, input);
    this.size = Role.SIZE.find(names, input);
    this.cost = Role.COST.find(names, input);
    this.blockSize = input.options().blockSize();
    this.amounts = amounts;
  }

  void read(IntFunction<String> row, RequestSink sink) {
    String keyText = row.apply(key);
    if (!warnedOfRounding && keyText.contains("E+") && ROUNDED_NUMBER.matcher(keyText).matches()) {
      warnedOfRounding = true;
      sink.note(
          "the key "
              + BadLineException.quote(keyText)
              + " looks rounded by a spreadsheet, which merges keys; export that column as text");
    }
    sink.read(
        Keys.parse(keyText, blockSize),
        size == NO_COLUMN ? Batch.NO_SIZE : amounts.size(row.apply(size)),
        cost == NO_COLUMN ? 1 : amounts.cost(row.apply(cost)));
  }
}
