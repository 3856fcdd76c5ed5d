package dev.winnow.policies;

import dev.winnow.contract.PolicyContract;
import dev.winnow.spi.PolicyFactory;

/** Uses the contract as the author of a policy would. */
final class SieveContractTest extends PolicyContract {
  @Override
  protected PolicyFactory policy() {
    return Policies.sieve();
  }
}
