package dev.winnow.bench.format;

import dev.winnow.bench.trace.RequestSink;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ARC paper's traces: a first block, a count of blocks, and two fields that are ignored. */
final class ArcFormat implements LineFormat {
  private static final Pattern LINE =
      Pattern.compile("(\\d{1,18})\\s++(\\d{1,7})\\s++(\\d++)\\s++\\d++");

  @Override
  public String name() {
    return "lis";
  }

  /** Other tables have four numbers too, but the third field of these traces is always 0. */
  @Override
  public boolean recognizes(TraceInput input) throws IOException {
    Matcher match = LINE.matcher("");
    boolean named = input.name().matches(".*\\.lis(\\.\\w+)?");
    return !input.options().describesTable()
        && input.mostLinesAre(
            line ->
                match.reset(line).matches()
                    && (named || (match.group(3).equals("0") && line.indexOf('\t') < 0)));
  }

  @Override
  public void read(TraceInput input, RequestSink sink) throws IOException {
    Matcher match = LINE.matcher("");
    forEachLine(
        input,
        sink,
        line -> {
          int count =
              match.reset(line).matches()
                  ? Integer.parseInt(line, match.start(2), match.end(2), 10)
                  : 0;
          if (count == 0) {
            throw BadLineException.expected(
                "a first block, a count from 1 to 9999999 and two more numbers", line);
          }
          long first = Long.parseLong(line, match.start(1), match.end(1), 10);
          for (int i = 0; i < count && !sink.isFull(); i++) {
            sink.read(Keys.block(first + i, input.options().blockSize()));
          }
        });
  }
}
