package dev.winnow.spi;

import dev.winnow.internal.text.Brackets;
import dev.winnow.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The policies that can be given by name. */
public final class PolicyCatalog {
  private final List<ClassLoader> loaders = new ArrayList<>();

  private PolicyCatalog(@Nullable ClassLoader preferred) {
    for (ClassLoader loader : new ClassLoader[] {preferred, PolicyCatalog.class.getClassLoader()}) {
      if (loader != null && !loaders.contains(loader)) {
        loaders.add(loader);
      }
    }
  }

  /** Returns the policies that the thread's context class loader, or Winnow's own, can see. */
  public static PolicyCatalog installed() {
    return new PolicyCatalog(Thread.currentThread().getContextClassLoader());
  }

  /**
   * Returns every policy.
   *
   * @throws IllegalStateException if two providers use one name
   */
  public List<PolicyDefinition> definitions() {
    Map<String, PolicyProvider> providers = new LinkedHashMap<>();
    for (ClassLoader loader : loaders) {
      for (PolicyProvider provider : ServiceLoader.load(PolicyProvider.class, loader)) {
        providers.putIfAbsent(provider.getClass().getName(), provider);
      }
    }
    List<PolicyDefinition> definitions = new ArrayList<>();
    Map<String, String> owners = new HashMap<>();
    providers.forEach(
        (owner, provider) -> {
          for (PolicyDefinition definition : provider.policies()) {
            namesOf(definition).forEach(name -> claim(owners, name, owner));
            definitions.add(definition);
          }
        });
    return List.copyOf(definitions);
  }

  /**
   * Returns the policy that the text names, such as {@code arc} or {@code luv(lambda=0.01)}.
   *
   * @throws IllegalArgumentException if the text is malformed, or a name or value is wrong
   * @throws IllegalStateException if no policies are installed
   */
  public PolicyFactory parse(String text) {
    String spec = text.strip();
    int open = spec.indexOf('(');
    if (open < 0) {
      return find(spec).with(Map.of(), this);
    }
    if (!spec.endsWith(")")) {
      throw malformed(text, "it does not end with ')'");
    }
    PolicyDefinition definition = find(spec.substring(0, open).strip());
    String list = spec.substring(open + 1, spec.length() - 1);
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String pair : list.isBlank() ? List.<String>of() : Brackets.split(list, ',')) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        throw malformed(text, "'" + pair + "' has no '='");
      }
      String name = pair.substring(0, equals).strip().toLowerCase(Locale.ROOT);
      if (parameters.put(name, pair.substring(equals + 1).strip()) != null) {
        throw malformed(text, name + " is given twice");
      }
    }
    return definition.with(parameters, this);
  }

  /** Stops at the first match, so that a cache loads few policies besides its own. */
  private PolicyDefinition find(String typed) {
    String name = typed.toLowerCase(Locale.ROOT);
    for (ClassLoader loader : loaders) {
      for (PolicyProvider provider : ServiceLoader.load(PolicyProvider.class, loader)) {
        for (PolicyDefinition definition : provider.policies()) {
          if (namesOf(definition).contains(name)) {
            return definition;
          }
        }
      }
    }
    List<String> known = definitions().stream().flatMap(each -> namesOf(each).stream()).toList();
    if (known.isEmpty()) {
      throw new IllegalStateException(
          "Policy '"
              + typed
              + "' is not installed; add the dependency dev.winnow:winnow-cache-policies");
    }
    throw new IllegalArgumentException(
        "Unknown policy '" + typed + "'. " + Spelling.hint(name, known));
  }

  private static List<String> namesOf(PolicyDefinition definition) {
    List<String> names = new ArrayList<>(List.of(definition.name()));
    names.addAll(definition.aliases());
    return names;
  }

  private static void claim(Map<String, String> owners, String name, String owner) {
    String other = owners.putIfAbsent(name, owner);
    if (other != null) {
      throw new IllegalStateException(
          "Both " + other + " and " + owner + " define the policy '" + name + "'; rename one");
    }
  }

  private static IllegalArgumentException malformed(String text, String reason) {
    return new IllegalArgumentException(
        "Cannot read the policy '" + text + "': " + reason + ". Write it as name(a=1,b=2)");
  }
}
