package dev.winnow.bench.report;

import dev.winnow.bench.simulation.Result;

/** What runs are compared by. Each is a share from 0 to 1. */
public enum Metric {
  HITS("hit ratio"),
  BYTES("byte hit ratio"),
  COST("share of cost saved");

  private final String label;

  Metric(String label) {
    this.label = label;
  }

  /** Returns its name in a sentence. */
  public String label() {
    return label;
  }

  /** Returns a run's figure, or NaN if the trace lacks the sizes or costs for it. */
  public double of(Result result) {
    return switch (this) {
      case HITS -> result.hitRatio();
      case BYTES -> result.byteHitRatio().orElse(Double.NaN);
      case COST -> result.costSaved().orElse(Double.NaN);
    };
  }

  String title() {
    return Character.toUpperCase(label.charAt(0)) + label.substring(1);
  }
}
