package dev.winnow.bench.format;

import dev.winnow.bench.trace.RequestSink;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Memory references: a hexadecimal address, then R or W. Both count as requests. */
final class AddressFormat implements LineFormat {
  private static final Pattern LINE =
      Pattern.compile("(0[xX])?([0-9a-fA-F]{1,16})([ \\t]++[RWrw])?");

  @Override
  public String name() {
    return "hex";
  }

  /** Bare digits are no sign, since they may as well be decimal or text. */
  @Override
  public boolean recognizes(TraceInput input) throws IOException {
    Matcher match = LINE.matcher("");
    return !input.options().describesTable()
        && input.mostLinesAre(
            line -> match.reset(line).matches() && (match.start(1) >= 0 || match.start(3) >= 0));
  }

  @Override
  public void read(TraceInput input, RequestSink sink) throws IOException {
    Matcher match = LINE.matcher("");
    forEachLine(
        input,
        sink,
        line -> {
          if (!match.reset(line).matches()) {
            throw BadLineException.expected("a hexadecimal address, then R or W", line);
          }
          long address = Long.parseUnsignedLong(line, match.start(2), match.end(2), 16);
          sink.read(Keys.block(address, input.options().blockSize()));
        });
  }
}
