package dev.winnow.bench.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One value of a {@link Table}.
 *
 * @param shown what people see
 * @param value what programs get: text, a number, or null for none
 */
public record Cell(String shown, @Nullable Object value) {
  /** A value that does not apply. */
  public static final Cell EMPTY = new Cell("", null);

  /** Returns text, which may come from anywhere. */
  public static Cell text(String text) {
    return new Cell(text, text);
  }

  /** Returns a whole number, which people see with its thousands marked. */
  public static Cell count(long count) {
    return new Cell(String.format(Locale.ROOT, "%,d", count), BigDecimal.valueOf(count));
  }

  /** Returns a number with so many decimals, or nothing if it is not finite. */
  public static Cell number(double number, int decimals) {
    if (!Double.isFinite(number)) {
      return EMPTY;
    }
    BigDecimal rounded = BigDecimal.valueOf(number).setScale(decimals, RoundingMode.HALF_EVEN);
    return new Cell(rounded.toPlainString(), rounded);
  }

  /** Returns a share from 0 to 1, which people see as a percentage. */
  public static Cell ratio(double ratio) {
    return new Cell(number(100 * ratio, 2).shown + "%", number(ratio, 6).value);
  }

  /** Returns a share, if there is one. */
  public static Cell ratio(OptionalDouble ratio) {
    return ratio.isPresent() ? ratio(ratio.getAsDouble()) : EMPTY;
  }

  /** Returns a difference of two shares, which people see as signed percentage points. */
  public static Cell lead(double difference) {
    return new Cell(
        String.format(Locale.ROOT, "%+.2f", 100 * difference), number(difference, 6).value);
  }
}
