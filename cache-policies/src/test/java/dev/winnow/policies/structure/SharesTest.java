package dev.winnow.policies.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class SharesTest {
  @Property(seed = "1")
  void agreesWithExactArithmetic(@ForAll long any, @ForAll @IntRange(min = 1, max = 100) int n) {
    long amount = any & Long.MAX_VALUE;
    BigInteger product = BigInteger.valueOf(amount).multiply(BigInteger.valueOf(n));
    assertThat(Shares.percent(amount, n))
        .isEqualTo(product.divide(BigInteger.valueOf(100)).longValueExact());
    assertThat(Shares.times(amount, n))
        .isEqualTo(product.min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact());
  }

  @ParameterizedTest
  @CsvSource({"1000, 0, 0, 1000", "1000, 7, 7, 1000", "1000, 4, 100, 40", "10, 1, 100, 1"})
  void countsEntriesAtTheMeanWeight(long maximum, int entries, long weight, long expected) {
    assertThat(Shares.inEntries(maximum, entries, weight)).isEqualTo(expected);
  }
}
