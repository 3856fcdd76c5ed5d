package dev.winnow.bench.output;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps text from files and arguments from acting on whatever shows it. */
public final class SafeText {
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]");

  private SafeText() {}

  /** Spells out escapes, line breaks and changes of direction, which a terminal would obey. */
  public static String forTerminal(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(
            match -> Matcher.quoteReplacement("\\u%04x".formatted((int) match.group().charAt(0))));
  }

  /** Also puts an apostrophe before text that a spreadsheet would run as a formula. */
  public static String forSpreadsheet(String text) {
    return (FORMULA.matcher(text).lookingAt() ? "'" : "") + forTerminal(text);
  }
}
