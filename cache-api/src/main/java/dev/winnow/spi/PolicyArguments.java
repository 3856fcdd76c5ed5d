package dev.winnow.spi;

import static java.util.stream.Collectors.joining;

import dev.winnow.internal.text.Brackets;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The parameter values given to a policy. Each getter throws an {@link IllegalArgumentException}
 * with the parameter's name, its value and the range if the value does not fit.
 */
public final class PolicyArguments {
  private final String policy;
  private final Map<String, Object> values;
  private final PolicyCatalog catalog;
  private final List<PolicyFactory> parts = new ArrayList<>();

  PolicyArguments(String policy, Map<String, Object> values, PolicyCatalog catalog) {
    this.policy = policy;
    this.values = values;
    this.catalog = catalog;
  }

  /** Returns a whole number from {@code min} to {@code max}, both included. */
  public int integer(String name, int min, int max) {
    return (int) longInteger(name, min, max);
  }

  /** Returns a whole number from {@code min} to {@code max}, both included. */
  public long longInteger(String name, long min, long max) {
    String range = "a whole number from " + min + " to " + max;
    long value;
    try {
      value = Long.parseLong(text(name));
    } catch (NumberFormatException e) {
      throw refuse(name, range);
    }
    if (value < min || value > max) {
      throw refuse(name, range);
    }
    return value;
  }

  /** Returns a number from {@code min} to {@code max}, which are finite and included. */
  public double number(String name, double min, double max) {
    String range = "a number from " + plain(min) + " to " + plain(max);
    double value;
    try {
      value = new BigDecimal(text(name)).doubleValue();
    } catch (NumberFormatException e) {
      throw refuse(name, range);
    }
    if (value < min || value > max) {
      throw refuse(name, range);
    }
    return value;
  }

  /** Returns the value as it was written. */
  public String text(String name) {
    Object value = value(name);
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf).collect(joining("+"))
        : value.toString();
  }

  /** Returns another policy, for a policy that is made of it. */
  public PolicyFactory policy(String name) {
    return part(value(name));
  }

  /** Returns other policies, written as {@code a+b+c}. */
  public List<PolicyFactory> policies(String name) {
    List<?> items = value(name) instanceof List<?> list ? list : Brackets.split(text(name), '+');
    return items.stream().map(this::part).toList();
  }

  /**
   * Returns the exception to throw for a value that fails a check of the policy's own.
   *
   * @param range what the value must be, such as "a power of two"
   */
  public IllegalArgumentException refuse(String name, String range) {
    return new IllegalArgumentException(
        "Parameter " + name + " of " + policy + " must be " + range + ", but got " + text(name));
  }

  List<PolicyFactory> parts() {
    return parts;
  }

  Map<String, String> asText() {
    Map<String, String> text = new LinkedHashMap<>();
    values.keySet().forEach(name -> text.put(name, text(name)));
    return text;
  }

  private PolicyFactory part(Object value) {
    PolicyFactory part =
        value instanceof PolicyFactory factory ? factory : catalog.parse(value.toString());
    parts.add(part);
    return part;
  }

  private Object value(String name) {
    Object value = values.get(name);
    if (value == null) {
      throw new IllegalStateException(
          "Policy " + policy + " reads '" + name + "'; declare it with parameter(name, default)");
    }
    return value;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
