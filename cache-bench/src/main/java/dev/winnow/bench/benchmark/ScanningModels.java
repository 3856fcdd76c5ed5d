package dev.winnow.bench.benchmark;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.Optional;

/**
 * The models that scan as their papers do. They belong to the policies' tests, from where the build
 * compiles them into this module, so they are known here by name only.
 */
public final class ScanningModels {
  private static final String PREFIX = "scanning-";
  private static final Map<String, String> CLASSES =
      Map.of("pcora", "ScanningPcora", "wrp", "ScanningWrp", "m-car", "ScanningMCar");

  private ScanningModels() {}

  /** Returns the name of a policy's model, if it has one. */
  public static Optional<String> nameFor(String policy) {
    return Optional.of(policy).filter(CLASSES::containsKey).map(PREFIX::concat);
  }

  /** Returns the policy that a subject is the model of, if it is one. */
  public static Optional<String> policyOf(String subject) {
    return CLASSES.keySet().stream().filter(policy -> subject.equals(PREFIX + policy)).findFirst();
  }

  /** Returns whether a subject is a model. */
  public static boolean isModel(String subject) {
    return policyOf(subject).isPresent();
  }

  static PolicyFactory factory(String model) {
    String className = "dev.winnow.models." + CLASSES.get(policyOf(model).orElseThrow());
    return PolicyFactory.of(model, context -> create(className, context));
  }

  private static Policy create(String className, PolicyContext context) {
    try {
      Constructor<?> constructor =
          Class.forName(className).getDeclaredConstructor(PolicyContext.class);
      constructor.setAccessible(true);
      return (Policy) constructor.newInstance(context);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(className + " is missing; build this module with Maven", e);
    }
  }
}
