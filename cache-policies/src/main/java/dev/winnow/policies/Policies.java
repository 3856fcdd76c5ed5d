package dev.winnow.policies;

import dev.winnow.policies.classic.ClassicPolicies;
import dev.winnow.policies.clock.ClockPolicies;
import dev.winnow.spi.PolicyFactory;
import dev.winnow.spi.PolicyProvider;
import java.util.Map;

/** The built-in eviction policies. Each factory is immutable, so many caches can share it. */
public final class Policies {
  private Policies() {}

  /** Evicts the entry that came in first. */
  public static PolicyFactory fifo() {
    return from(new ClassicPolicies(), "fifo", Map.of());
  }

  /** Evicts the least recently used entry. */
  public static PolicyFactory lru() {
    return from(new ClassicPolicies(), "lru", Map.of());
  }

  /** First in, first out, with a second chance for an entry that was hit. */
  public static PolicyFactory clock() {
    return from(new ClockPolicies(), "clock", Map.of());
  }

  /** A clock that leaves survivors in place, so that newcomers must prove themselves soon. */
  public static PolicyFactory sieve() {
    return from(new ClockPolicies(), "sieve", Map.of());
  }

  private static PolicyFactory from(PolicyProvider family, String name, Map<String, ?> parameters) {
    return family.policies().stream()
        .filter(definition -> definition.name().equals(name))
        .findFirst()
        .orElseThrow()
        .with(parameters);
  }
}
