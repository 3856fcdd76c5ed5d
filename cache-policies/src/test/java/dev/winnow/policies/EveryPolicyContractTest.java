package dev.winnow.policies;

import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every registered policy to the contract, so a new one needs no edit here. */
final class EveryPolicyContractTest {
  static List<PolicyFactory> registered() {
    return PolicyCatalog.installed().definitions().stream()
        .map(definition -> definition.with(Map.of()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("registered")
  void keepsTheContract(PolicyFactory policy) {
    for (var scenario : Scenarios.SAMPLE) {
      try {
        scenario.run(policy);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(policy + " failed; extend PolicyContract to shrink the case", e);
      }
    }
  }
}
