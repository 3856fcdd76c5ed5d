package dev.winnow.internal.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Reads numbers and durations. Each refusal is an {@link IllegalArgumentException}. */
public final class Values {
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ns", ChronoUnit.NANOS,
          "us", ChronoUnit.MICROS,
          "ms", ChronoUnit.MILLIS,
          "s", ChronoUnit.SECONDS,
          "m", ChronoUnit.MINUTES,
          "h", ChronoUnit.HOURS,
          "d", ChronoUnit.DAYS);

  private Values() {}

  /** Reads a whole number, which may have underscores between its digits. */
  public static long toLong(String text) {
    return read(text, "a whole number, such as 10000", () -> Long.parseLong(digits(text)));
  }

  /** As {@link #toLong}, for a number that must fit an {@code int}. */
  public static int toInt(String text) {
    return read(
        text, "a whole number up to " + Integer.MAX_VALUE, () -> Integer.parseInt(digits(text)));
  }

  /** Reads a decimal number. */
  public static double toDouble(String text) {
    return read(text, "a number, such as 0.1", () -> new BigDecimal(text).doubleValue());
  }

  /** Reads a whole number with a unit, or a duration in ISO 8601. */
  public static Duration toDuration(String text) {
    return read(
        text,
        "a duration; write a whole number and ns, us, ms, s, m, h or d (90s), or ISO 8601 (PT1M30S)",
        () -> duration(text.toLowerCase(Locale.ROOT)));
  }

  private static Duration duration(String text) {
    String amount = text.replaceFirst("[a-z]{1,2}$", "");
    ChronoUnit unit = UNITS.get(text.substring(amount.length()));
    return unit == null || text.contains("p")
        ? Duration.parse(text)
        : Duration.of(Long.parseLong(digits(amount)), unit);
  }

  private static String digits(String text) {
    return text.replaceAll("(?<=\\d)_+(?=\\d)", "");
  }

  private static <T> T read(String text, String expected, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      throw new IllegalArgumentException("'" + text + "' is not " + expected, e);
    }
  }
}
