package dev.winnow.policies.clock;

import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyProvider;
import java.util.List;

/** Registers the policies of this package. */
public final class ClockPolicies implements PolicyProvider {
  @Override
  public List<PolicyDefinition> policies() {
    return List.of(
        Clock.DEFINITION,
        Aging.DEFINITION,
        ClockPro.DEFINITION,
        Car.DEFINITION,
        MCar.DEFINITION,
        Sieve.DEFINITION,
        S3Fifo.DEFINITION,
        WTinyLfu.DEFINITION);
  }
}
