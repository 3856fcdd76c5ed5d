package dev.winnow.policies.classic;

import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyProvider;
import java.util.List;

/** Registers the policies of this package. */
public final class ClassicPolicies implements PolicyProvider {
  @Override
  public List<PolicyDefinition> policies() {
    return List.of(
        Fifo.DEFINITION,
        Lru.DEFINITION,
        Mru.DEFINITION,
        Lfu.DEFINITION,
        Mfu.DEFINITION,
        RandomChoice.DEFINITION,
        Slru.DEFINITION,
        TwoQueue.DEFINITION,
        LruK.DEFINITION,
        Lirs.DEFINITION,
        Arc.DEFINITION,
        WorkingSet.DEFINITION);
  }
}
