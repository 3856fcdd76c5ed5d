package dev.winnow.policies.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.winnow.contract.PolicyDriver;
import dev.winnow.contract.Scenario;
import dev.winnow.policies.Scenarios;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every registered policy works as a part of another. */
final class NestingTest {
  private static final PolicyCatalog CATALOG = PolicyCatalog.installed();

  static List<String> names() {
    return CATALOG.definitions().stream().map(PolicyDefinition::name).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void keepsTheContractInASetAndInAPartition(String name) {
    PolicyFactory inSets = CATALOG.parse("set-associative(ways=6,policy=" + name + ")");
    PolicyFactory inParts = CATALOG.parse("partitioned(policies=" + name + "+clock+" + name + ")");
    for (Scenario scenario : Scenarios.SAMPLE.subList(0, Scenarios.SAMPLE.size() / 6)) {
      scenario.run(inSets);
      scenario.run(inParts);
    }
  }

  /** The other sets' requests must show neither in its time nor in its counters. */
  @ParameterizedTest
  @MethodSource("names")
  void aSetEvictsAsItsPolicyWouldAlone(String name) {
    PolicyDriver alone = new PolicyDriver(CATALOG.parse(name), 24);
    PolicyDriver nested =
        new PolicyDriver(
            CATALOG.parse("set-associative(ways=24,index=modulo,policy=" + name + ")"), 72);
    Random random = new Random(1);
    for (int request = 0; request < 4_000; request++) {
      long key = random.nextInt(1 + random.nextInt(300));
      boolean hit = nested.request(key);
      if (key % 3 == 1) {
        assertThat(hit).isEqualTo(alone.request(key));
      }
    }
    assertThat(nested.victims().stream().filter(key -> key % 3 == 1).toList())
        .isNotEmpty()
        .isEqualTo(alone.victims());
  }

  @ParameterizedTest
  @ValueSource(ints = {Policy.NONE, 1, 3, 1_000})
  void aPartThatNamesASlotItDoesNotHoldIsCaught(int wrong) {
    PolicyDriver driver = driverOfPart(context -> new AlwaysNames(wrong));
    driver.replay(0, 1, 2);
    driver.remove(1);
    assertThatIllegalStateException()
        .isThrownBy(driver::evictOne)
        .withMessageContaining("AlwaysNames named slot " + wrong);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, PolicyContext.MAX_COUNTER + 1})
  void aPartsCounterOutOfRangeIsRefused(int wrong) {
    List<PolicyContext> contexts = new ArrayList<>();
    PolicyDriver driver =
        driverOfPart(
            context -> {
              contexts.add(context);
              return new AlwaysNames(0);
            });
    driver.replay(0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contexts.get(0).countHitsUpTo(wrong))
        .withMessageEndingWith("from 0 to 15, but got " + wrong);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contexts.get(0).setCounter(0, wrong))
        .withMessageEndingWith("from 0 to 15, but got " + wrong);
  }

  private static PolicyDriver driverOfPart(Function<PolicyContext, Policy> constructor) {
    PolicyDefinition partitioned =
        CATALOG.definitions().stream()
            .filter(definition -> definition.name().equals("partitioned"))
            .findFirst()
            .orElseThrow();
    PolicyFactory part = PolicyFactory.of("broken", constructor);
    return new PolicyDriver(partitioned.with(Map.of("policies", List.of(part))), 8);
  }

  private record AlwaysNames(int victim) implements Policy {
    @Override
    public void insert(int slot) {}

    @Override
    public void remove(int slot) {}

    @Override
    public int evict() {
      return victim;
    }
  }
}
