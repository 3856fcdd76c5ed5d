package dev.winnow.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyFactory;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the SPI reads a policy's name and parameters, and what it says when it cannot. */
final class PolicyTextTest {
  private static final PolicyCatalog CATALOG = PolicyCatalog.installed();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LRU | lru",
        "lru() | lru",
        "second-chance | clock",
        "lru-k | lru-k(k=2)",
        "' lru-k ( K = 3 ) ' | lru-k(k=3)",
        "mix(r4=2,r1=0) | mix(r1=0,r2=1,r3=1,r4=2)",
        "nru(index=modulo) | nru(ways=8,index=modulo)",
        "partitioned(policies=mix(r1=1e+0,r2=2)+lru) | partitioned(policies=mix(r1=1e+0,r2=2)+lru)",
      })
  void reads(String text, String meaning) {
    assertThat(CATALOG.parse(text)).hasToString(meaning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "seive | Unknown policy 'seive'. Did you mean 'sieve'?",
        "\"\" | Unknown policy ''",
        "lru(k=2) | Policy lru has no parameter 'k'. It takes none",
        "luv(lamda=1) | has no parameter 'lamda'. Did you mean 'lambda'?",
        "lru-k(k=2 | it does not end with ')'",
        "lru-k(k=(2) | do not match",
        "lru-k(k=2)) | do not match",
        "lru-k(2) | '2' has no '='",
        "lru-k(k=2,) | '' has no '='",
        "lru-k(k=2,k=3) | k is given twice",
        "lru-k(k=) | Parameter k of lru-k must be a whole number from 1 to 64",
        "lru-k(k=1.5) | from 1 to 64, but got 1.5",
        "lru-k(k=4294967298) | from 1 to 64, but got 4294967298",
        "working-set(window=0) | Parameter window of working-set must be a whole number from 1",
        "luv(lambda=Infinity) | must be a number from 0 to 1, but got Infinity",
        "luv(lambda=1e999) | must be a number from 0 to 1, but got 1e999",
        "luv(lambda=-0.1) | must be a number from 0 to 1, but got -0.1",
        "set-associative(policy=fifi) | Did you mean 'fifo'?",
        "partitioned(policies=lru+lru-k(k=0)) | Parameter k of lru-k",
      })
  void refuses(String text, String complaint) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CATALOG.parse(text))
        .withMessageContaining(complaint);
  }

  @Test
  void aPolicyMadeOfOthersHasTheirLimits() {
    PolicyFactory policy = CATALOG.parse("partitioned(policies=lru+nru)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> policy.checkSupports(10, true))
        .withMessageContaining("cannot weigh them; use maximumSize");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> policy.checkSupports(Long.MAX_VALUE, false))
        .withMessageContaining("but got " + Long.MAX_VALUE);
  }

  @Test
  void aDefinitionRefusesANameThatCouldNotBeParsed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolicyDefinition.named("a+b"))
        .withMessageContaining("but got 'a+b'");
  }

  @Test
  void aDefinitionMustDeclareWhatItReads() {
    PolicyDefinition definition =
        PolicyDefinition.named("mine").buildFrom(arguments -> arguments.policy("inner")::create);
    assertThatIllegalStateException()
        .isThrownBy(() -> definition.with(Map.of()))
        .withMessageContaining("reads 'inner'; declare it");
  }
}
