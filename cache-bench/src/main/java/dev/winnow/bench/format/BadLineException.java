package dev.winnow.bench.format;

/** A line that cannot be read. It has no stack trace, since a file may have millions. */
final class BadLineException extends RuntimeException {
  private static final int LONGEST_QUOTE = 80;

  BadLineException(String problem) {
    super(problem, null, false, false);
  }

  static BadLineException expected(String what, String found) {
    return new BadLineException("expected " + what + ", but found " + quote(found));
  }

  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }
}
