package dev.winnow.bench.output;

/** How a {@link Table} is printed. */
public enum OutputFormat {
  /** Aligned columns, for people. */
  TABLE,
  /** RFC 4180. */
  CSV,
  /** An array with an object for each row. */
  JSON
}
