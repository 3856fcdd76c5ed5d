package dev.winnow.spi;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A policy with its parameters settled. It is immutable, so many caches can share it. */
public final class PolicyFactory {
  private final String name;
  private final Map<String, String> parameters;
  private final boolean supportsWeights;
  private final long largestMaximum;
  private final Function<PolicyContext, Policy> constructor;

  PolicyFactory(
      String name,
      Map<String, String> parameters,
      boolean supportsWeights,
      long largestMaximum,
      Function<PolicyContext, Policy> constructor) {
    this.name = requireNonNull(name, "name");
    this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    this.supportsWeights = supportsWeights;
    this.largestMaximum = largestMaximum;
    this.constructor = requireNonNull(constructor, "constructor");
  }

  /** Returns a factory for a policy that has no parameters and supports weights. */
  public static PolicyFactory of(String name, Function<PolicyContext, Policy> constructor) {
    return new PolicyFactory(name, Map.of(), true, Long.MAX_VALUE, constructor);
  }

  /** Returns the policy's name, such as {@code luv}. */
  public String name() {
    return name;
  }

  /** Returns the value of each parameter, defaults included. */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** Returns whether the policy can run a cache that has a maximum weight. */
  public boolean supportsWeights() {
    return supportsWeights;
  }

  /** Returns the largest maximum that the policy accepts. */
  public long largestMaximum() {
    return largestMaximum;
  }

  /**
   * Checks that the policy can run a cache with this bound.
   *
   * @throws IllegalArgumentException with the reason, if it cannot
   */
  public void checkSupports(long maximum, boolean weighted) {
    if (weighted && !supportsWeights) {
      throw new IllegalArgumentException(
          "Policy "
              + this
              + " counts entries and cannot weigh them; use maximumSize, or another policy");
    }
    if (maximum > largestMaximum) {
      throw new IllegalArgumentException(
          "Policy "
              + this
              + " allocates for its maximum up front and takes at most "
              + largestMaximum
              + ", but got "
              + maximum
              + "; lower the maximum, or use another policy");
    }
  }

  /**
   * Returns a new, empty policy.
   *
   * @throws IllegalArgumentException if the policy does not support the context's bound
   */
  public Policy create(PolicyContext context) {
    checkSupports(context.maximum(), context.isWeighted());
    return requireNonNull(constructor.apply(context), "The policy's constructor returned null");
  }

  /** Returns the text that names this policy, such as {@code luv(lambda=0.001)}. */
  @Override
  public String toString() {
    if (parameters.isEmpty()) {
      return name;
    }
    return parameters.entrySet().stream()
        .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
        .collect(joining(",", name + "(", ")"));
  }
}
