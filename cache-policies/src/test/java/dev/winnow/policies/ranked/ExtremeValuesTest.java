package dev.winnow.policies.ranked;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.contract.PolicyDriver;
import dev.winnow.spi.PolicyCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ExtremeValuesTest {
  @ParameterizedTest
  @ValueSource(strings = {"gds", "gdsf", "hybrid", "luv", "lrv", "mix", "mix(r1=16,r3=0.01)"})
  void costsFromZeroToTheLargestKeepTheirOrder(String policy) {
    double[] costs = {Double.MAX_VALUE, 1e-200, Double.MAX_VALUE / 1e20, 0, 1, 1e100};
    PolicyDriver driver = driver(policy, costs.length);
    for (int round = 0; round < 3; round++) {
      for (int key = 0; key < costs.length; key++) {
        driver.request(key, 1, costs[key]);
      }
    }
    assertThat(driver.drain()).containsExactly(3L, 1L, 4L, 5L, 2L, 0L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gds", "gdsf"})
  void greedyDualTellsSmallCostsApartAfterHugeVictims(String policy) {
    PolicyDriver driver = driver(policy, 3);
    for (int key = 100; key < 200; key++) {
      driver.request(key, 1, Double.MAX_VALUE);
    }
    driver.drain();

    driver.request(1, 1, 3);
    driver.request(2, 1, 1);
    driver.request(3, 1, 2);
    assertThat(driver.drain()).containsExactly(2L, 3L, 1L);
  }

  @Test
  void luvKeepsItsOrderAfterItsValuesWouldHaveOverflowed() {
    PolicyDriver driver = driver("luv(lambda=1)", 3);
    for (int request = 0; request < 5_000; request++) {
      driver.request(0);
    }
    driver.request(1, 1, 1000);
    driver.request(2, 1, 10);
    assertThat(driver.drain()).containsExactly(0L, 2L, 1L);
  }

  @Test
  void wrpsDivisorSaturates() {
    assertThat(Wrp.saturatedProduct(1L << 31, 1L << 31)).isEqualTo(1L << 62);
    assertThat(Wrp.saturatedProduct(1L << 32, 1L << 31)).isEqualTo(Long.MAX_VALUE);
    assertThat(Wrp.saturatedProduct((1L << 32) + 1, 1L << 32)).isEqualTo(Long.MAX_VALUE);
  }

  private static PolicyDriver driver(String policy, int maximum) {
    return new PolicyDriver(PolicyCatalog.installed().parse(policy), maximum);
  }
}
