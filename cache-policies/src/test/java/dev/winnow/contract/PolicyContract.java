package dev.winnow.contract;

import dev.winnow.spi.PolicyFactory;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * What every policy must do, whichever victims it prefers. Extend it in a test, and name the
 * policy.
 *
 * <p>The policy meets random inserts, hits, changes of weight and cost, removals, resizes, requests
 * for a victim with no newcomer, victims that come back, and readers that keep raising counters. It
 * must name a victim whenever it holds an entry, name and ask about only slots that it holds, end
 * its sweeps, and at last give up exactly the residents.
 */
public abstract class PolicyContract {
  /** Returns the policy to check. */
  protected abstract PolicyFactory policy();

  @Property(tries = 300, seed = "1")
  public void keepsTheContract(@ForAll("scenarios") Scenario scenario) {
    scenario.run(policy());
  }

  @Provide
  protected Arbitrary<Scenario> scenarios() {
    return Scenario.any();
  }
}
