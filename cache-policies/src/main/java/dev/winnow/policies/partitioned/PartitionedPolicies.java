package dev.winnow.policies.partitioned;

import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyProvider;
import java.util.List;

/** Registers the policies of this package. */
public final class PartitionedPolicies implements PolicyProvider {
  @Override
  public List<PolicyDefinition> policies() {
    return List.of(Partitioned.LFRU3, Partitioned.DEFINITION);
  }
}
