package dev.winnow.bench.format;

import dev.winnow.bench.trace.RequestSink;
import java.io.IOException;
import java.util.Locale;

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
    long blockSize = input.options().blockSize();
    StrayText strays = new StrayText();
    forEachLine(
        input,
        sink,
        line -> {
          Long number = blockSize == 1 ? Keys.asNumber(line) : null;
          sink.read(number != null ? number : Keys.parse(line, blockSize));
          strays.count(line, number != null);
        });
    strays.report(sink);
  }

  /** A few words among numbers may be a title or a comment, which the user should hear of. */
  private static final class StrayText {
    private long numbers;
    private long texts;
    private String first = "";

    void count(String key, boolean isNumber) {
      if (isNumber) {
        numbers++;
      } else if (texts++ == 0) {
        first = key;
      }
    }

    void report(RequestSink sink) {
      if (texts > 0 && texts < numbers) {
        sink.note(
            String.format(
                Locale.ROOT,
                "most keys are numbers, but text such as %s counts as a key too (%,d of %,d lines)",
                BadLineException.quote(first),
                texts,
                texts + numbers));
      }
    }
  }
}
