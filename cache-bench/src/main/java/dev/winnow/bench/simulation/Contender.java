package dev.winnow.bench.simulation;

import dev.winnow.internal.text.Spelling;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a trace is replayed through: one of Winnow's policies, the optimum or another product. */
public sealed interface Contender {
  /** Returns the name as the user typed it. */
  String name();

  /** Returns why it cannot run at this capacity, if it cannot. */
  default Optional<String> objectionTo(Capacity capacity) {
    return Optional.empty();
  }

  /**
   * Returns the contender that text such as {@code luv(lambda=0.01)} or {@code opt} names.
   *
   * @throws IllegalArgumentException if a name or parameter is wrong
   */
  static Contender parse(String typed) {
    String text = typed.strip();
    String name = text.replaceFirst("(?s)\\s*\\(.*", "").toLowerCase(Locale.ROOT);
    PolicyCatalog catalog = PolicyCatalog.installed();
    List<String> known = new ArrayList<>();
    for (PolicyDefinition definition : catalog.definitions()) {
      known.add(definition.name());
      known.addAll(definition.aliases());
    }
    if (known.contains(name)) {
      return new OwnPolicy(text, catalog.parse(text));
    }
    for (Reference reference : Reference.values()) {
      if (reference.label().equals(name)) {
        if (text.length() > name.length()) {
          throw new IllegalArgumentException(name + " takes no parameters, but got '" + text + "'");
        }
        return new Yardstick(text, reference);
      }
      known.add(reference.label());
    }
    throw new IllegalArgumentException(
        "Unknown policy '" + text + "'. " + Spelling.hint(name, known));
  }

  /** Returns every installed policy with its defaults, then the optimum and the other products. */
  static List<Contender> all() {
    List<Contender> all = new ArrayList<>();
    PolicyCatalog catalog = PolicyCatalog.installed();
    for (PolicyDefinition definition : catalog.definitions()) {
      all.add(new OwnPolicy(definition.name(), catalog.parse(definition.name())));
    }
    for (Reference reference : Reference.values()) {
      all.add(new Yardstick(reference.label(), reference));
    }
    return List.copyOf(all);
  }

  /** Returns whether this is {@code opt}, which needs the whole trace in memory. */
  default boolean isOptimum() {
    return this instanceof Yardstick yardstick && yardstick.reference() == Reference.OPT;
  }

  /** A policy that a Winnow cache can run. */
  record OwnPolicy(String name, PolicyFactory factory) implements Contender {
    @Override
    public Optional<String> objectionTo(Capacity capacity) {
      try {
        factory.checkSupports(capacity.maximum(), capacity.weighted());
        return Optional.empty();
      } catch (IllegalArgumentException e) {
        return Optional.of(
            capacity.weighted() && !factory.supportsWeights()
                ? "it counts entries and cannot weigh them"
                : "it allocates up front, for at most " + factory.largestMaximum() + " entries");
      }
    }
  }

  /** Something to measure policies against. */
  record Yardstick(String name, Reference reference) implements Contender {}
}
