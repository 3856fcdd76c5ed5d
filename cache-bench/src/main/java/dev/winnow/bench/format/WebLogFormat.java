package dev.winnow.bench.format;

import com.google.common.primitives.Longs;
import dev.winnow.bench.trace.Batch;
import dev.winnow.bench.trace.RequestSink;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A web server's or a proxy's log, in which the key is the URL. */
final class WebLogFormat implements LineFormat {
  /** Common and Combined Log Format. The identity fields and the size may be absent. */
  static final WebLogFormat COMMON =
      new WebLogFormat(
          "clf",
          "a line of Common Log Format, as in: host - - [time] \"GET /url HTTP/1.1\" 200 1234",
          "\\S++ [^\\[]*+\\[[^\\]]++\\] \"(?<request>.*?)(?<![^\\\\]\\\\)\" (?<status>\\d{3}|-)"
              + "(?: (?<size>\\d{1,18}|-)(?: .*)?)?");

  /** Squid's native log, which also has the milliseconds that each request took. */
  static final WebLogFormat SQUID =
      new WebLogFormat(
          "squid",
          "a line of Squid's log: time, elapsed, client, code/status, bytes, method and URL",
          "\\d++\\.\\d++\\s++(?<elapsed>\\d{1,18})\\s++\\S++\\s++\\w++/(?<status>\\d{1,3})"
              + "\\s++(?<size>\\d{1,18}|-)\\s++(?<request>\\S++\\s++\\S++)(?:\\s.*)?");

  private static final String ELAPSED = "elapsed";
  private static final Pattern PROTOCOL = Pattern.compile(" HTTP/[\\d.]++$");

  private final String name;
  private final String expected;
  private final Pattern syntax;

  private WebLogFormat(String name, String expected, String syntax) {
    this.name = name;
    this.expected = expected;
    this.syntax = Pattern.compile(syntax, Pattern.DOTALL);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isWebLog() {
    return true;
  }

  @Override
  public boolean hasColumns() {
    return syntax.pattern().contains(ELAPSED);
  }

  @Override
  public boolean recognizes(TraceInput input) throws IOException {
    return input.mostLinesAre(syntax.asMatchPredicate());
  }

  @Override
  public void read(TraceInput input, RequestSink sink) throws IOException {
    ReadOptions options = input.options();
    boolean timed = ELAPSED.equalsIgnoreCase(options.costColumn());
    if (options.keyColumn() != null
        || options.sizeColumn() != null
        || (options.costColumn() != null && !timed)) {
      throw input.error("the only column option for Squid's log is --cost-column elapsed");
    }
    Matcher match = syntax.matcher("");
    Keys keys = new Keys(options);
    long[] leftOut = {0};
    forEachLine(
        input,
        sink,
        line -> {
          if (!match.reset(line).matches()) {
            throw BadLineException.expected(expected, line);
          }
          Request request = Request.of(match);
          if (options.staticOnly() && !request.isStatic()) {
            leftOut[0]++;
          } else {
            double cost = timed ? Double.parseDouble(match.group(ELAPSED)) : 1;
            sink.read(keys.parse(request.url), request.size, cost);
          }
        });
    if (leftOut[0] > 0) {
      sink.note(String.format(Locale.ROOT, "--static-only left out %,d requests", leftOut[0]));
    }
  }

  private record Request(String method, String url, String status, long size) {
    /** Servers also log what is no HTTP at all. That counts too, with all of it as the URL. */
    static Request of(Matcher line) {
      String request =
          PROTOCOL.matcher(line.group("request").strip()).replaceFirst("").replace('\t', ' ');
      int space = request.indexOf(' ');
      String url = request.substring(space + 1).strip();
      Long size = line.group("size") == null ? null : Longs.tryParse(line.group("size"));
      return new Request(
          request.substring(0, Math.max(space, 0)),
          url.isEmpty() ? "-" : url,
          line.group("status"),
          size == null ? Batch.NO_SIZE : size);
    }

    boolean isStatic() {
      return method.equals("GET")
          && status.equals("200")
          && size > 0
          && !url.contains("?")
          && !url.contains("cgi-bin");
    }
  }
}
