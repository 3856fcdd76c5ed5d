package dev.winnow;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names of the settings that a builder was given, and the rules for which go together. */
final class GivenSettings {
  private static final List<Conflict> CONFLICTS =
      List.of(
          new Conflict("maximumSize", "maximumWeight", "a cache has one bound, so keep one"),
          new Conflict("maximumSize", "weigher", "use maximumWeight to bound the total weight"),
          new Conflict("expireAfter", "expireAfterWrite", "let the Expiry give that time"),
          new Conflict("expireAfter", "expireAfterAccess", "let the Expiry give that time"),
          new Conflict("refreshAfter", "refreshAfterWrite", "keep one"));

  private final Set<String> names = new HashSet<>();

  private record Conflict(String one, String other, String remedy) {}

  void add(String setting) {
    if (names.contains(setting)) {
      throw new IllegalStateException(setting + " was already set; give each setting once");
    }
    for (Conflict conflict : CONFLICTS) {
      if ((setting.equals(conflict.one) && names.contains(conflict.other))
          || (setting.equals(conflict.other) && names.contains(conflict.one))) {
        throw new IllegalStateException(
            conflict.one + " cannot be combined with " + conflict.other + "; " + conflict.remedy);
      }
    }
    names.add(setting);
  }

  /** Checks the settings that need another. */
  void checkComplete(boolean hasLoader) {
    boolean bounded = names.contains("maximumSize") || names.contains("maximumWeight");
    require("maximumWeight", names.contains("weigher"), "a weigher; add one, or use maximumSize");
    require("weigher", bounded, "a bound; add maximumWeight");
    require("policy", bounded, "a bound; add maximumSize or maximumWeight");
    require("refreshAfterWrite", hasLoader, "a loader; use build(loader) or buildAsync(loader)");
    require("refreshAfter", hasLoader, "a loader; use build(loader) or buildAsync(loader)");
  }

  private void require(String setting, boolean met, String need) {
    if (!met && names.contains(setting)) {
      throw new IllegalStateException(setting + " needs " + need);
    }
  }
}
