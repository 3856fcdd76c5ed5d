package dev.winnow.policies.duel;

import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyProvider;
import java.util.List;

/** Registers the policies of this package. */
public final class DuelPolicies implements PolicyProvider {
  @Override
  public List<PolicyDefinition> policies() {
    return List.of(Duel.DEFINITION);
  }
}
