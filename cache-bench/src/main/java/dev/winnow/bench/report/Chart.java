package dev.winnow.bench.report;

import java.util.List;
import java.util.Map;

/**
 * One chart of a {@link Report}. A name keeps its colour across the page.
 *
 * @param caption a sentence or two on how to read it, or nothing
 */
public record Chart(String title, String caption, Kind kind, Axis x, Axis y, List<Series> series) {

  /** How series are drawn. */
  public enum Kind {
    LINES,
    /** A labelled dot for each series. */
    POINTS,
    /** A horizontal bar for each series. */
    BARS
  }

  /** How an axis writes its values. */
  public enum Unit {
    NUMBER,
    /** From 0 to 1, written as a percentage. */
    SHARE,
    BYTES
  }

  /** How much a series stands out, until the reader picks others. */
  public enum Emphasis {
    COLOURED,
    GREY,
    /** A limit that the others cannot pass, drawn dashed. */
    CEILING
  }

  /** An axis. A logarithmic one leaves out values of 0 or less. */
  public record Axis(String label, Unit unit, boolean logarithmic) {
    /** Returns a linear axis of plain numbers. */
    public static Axis of(String label) {
      return new Axis(label, Unit.NUMBER, false);
    }
  }

  /** A point, which is left out if it is not finite. */
  public record Point(double x, double y) {}

  /** The points of one policy or product. */
  public record Series(String name, Emphasis emphasis, List<Point> points) {
    /** Returns a coloured series. */
    public static Series of(String name, List<Point> points) {
      return new Series(name, Emphasis.COLOURED, points);
    }
  }

  /** Returns a chart with a bar for each name, in the map's order. */
  public static Chart bars(String title, String caption, Axis value, Map<String, Double> values) {
    List<Series> bars =
        values.entrySet().stream()
            .map(bar -> Series.of(bar.getKey(), List.of(new Point(0, bar.getValue()))))
            .toList();
    return new Chart(title, caption, Kind.BARS, Axis.of(""), value, bars);
  }
}
