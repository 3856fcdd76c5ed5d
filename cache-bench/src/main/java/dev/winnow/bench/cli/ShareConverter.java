package dev.winnow.bench.cli;

import java.math.BigDecimal;

/** Reads a share above 0 and at most 1, as a fraction or a percentage. */
final class ShareConverter extends Converter<Double> {
  @Override
  Double parse(String text) {
    if (text.matches("\\d*\\.?\\d+%?")) {
      BigDecimal number = new BigDecimal(text.replace("%", ""));
      double share = number.movePointLeft(text.endsWith("%") ? 2 : 0).doubleValue();
      if (share > 0 && share <= 1) {
        return share;
      }
    }
    throw new IllegalArgumentException(
        "expected a share above 0 and at most 1, such as 0.1 or 10%, but got '" + text + "'");
  }
}
