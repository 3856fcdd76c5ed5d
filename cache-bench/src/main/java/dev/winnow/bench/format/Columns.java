package dev.winnow.bench.format;

import static dev.winnow.bench.format.Role.NO_COLUMN;

import dev.winnow.bench.trace.Batch;
import dev.winnow.bench.trace.RequestSink;
import java.util.List;
import java.util.function.IntFunction;

/** Turns a row of a table, or a JSON object, into a request. */
final class Columns {

  private final int key;
  private final int size;
  private final int cost;
  private final Keys keys;
  private final Amounts amounts;

  Columns(List<String> names, TraceInput input, Amounts amounts) {
    this.key = Role.KEY.find(names, input);
    this.size = Role.SIZE.find(names, input);
    this.cost = Role.COST.find(names, input);
    this.keys = new Keys(input.options());
    this.amounts = amounts;
  }

  void read(IntFunction<String> row, RequestSink sink) {
    long bytes = size == NO_COLUMN ? Batch.NO_SIZE : amounts.size(row.apply(size));
    double missCost = cost == NO_COLUMN ? 1 : amounts.cost(row.apply(cost));
    sink.read(keys.parse(row.apply(key)), bytes, missCost);
  }

  void noteOddities(RequestSink sink) {
    keys.noteOddities(sink);
  }
}
