package dev.winnow.bench.format;

import dev.winnow.bench.trace.RequestSink;
import java.io.IOException;

/** One key a line: a number, or any text. */
final class KeyFormat implements LineFormat {
  @Override
  public String name() {
    return "keys";
  }

  @Override
  public boolean recognizes(TraceInput input) {
    return true;
  }

  @Override
  public void read(TraceInput input, RequestSink sink) throws IOException {
    Keys keys = new Keys(input.options());
    forEachLine(input, sink, line -> sink.read(keys.parse(line)));
    keys.noteOddities(sink);
  }
}
