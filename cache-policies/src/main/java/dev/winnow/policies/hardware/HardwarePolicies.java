package dev.winnow.policies.hardware;

import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyProvider;
import java.util.List;

/** Registers the policies of this package. */
public final class HardwarePolicies implements PolicyProvider {
  @Override
  public List<PolicyDefinition> policies() {
    return List.of(
        SetAssociative.DEFINITION,
        DirectMapped.DEFINITION,
        TreePlru.DEFINITION,
        Nru.DEFINITION,
        DuelingClock.DEFINITION);
  }
}
