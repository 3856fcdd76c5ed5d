package dev.winnow.bench.simulation;

import java.util.Locale;

/** The contenders that only the simulator has. */
public enum Reference {
  OPT("O(log n)", "Belady's optimum, which knows the future: the ceiling for equal sizes"),
  CAFFEINE("O(1)", "The real Caffeine, presized and with a same-thread executor"),
  CACHE2K("O(1) amortised", "The real cache2k, with strict eviction"),
  GUAVA("O(1)", "The real Guava cache, with one segment");

  private final String complexity;
  private final String description;

  Reference(String complexity, String description) {
    this.complexity = complexity;
    this.description = description;
  }

  /** Returns the name that {@code --policy} takes. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the cost of an operation. */
  public String complexity() {
    return complexity;
  }

  /** Returns one line on what it is. */
  public String description() {
    return description;
  }
}
