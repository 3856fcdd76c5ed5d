package dev.winnow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

/** This module's tests run without any policy installed. */
class NoPoliciesTest {
  @Test
  void askingForAPolicyNamesTheMissingArtifact() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Winnow.newBuilder().maximumSize(1).build())
        .withMessageContaining("dev.winnow:winnow-cache-policies");
    assertThatIllegalStateException()
        .isThrownBy(() -> Winnow.newBuilder().policy("lru"))
        .withMessageContaining("dev.winnow:winnow-cache-policies");
  }

  @Test
  void anUnboundedCacheNeedsNone() {
    Cache<String, String> cache = Winnow.newBuilder().build();
    assertThat(cache.get("key", key -> "value")).isEqualTo("value");
    assertThat(cache.size()).isOne();
  }
}
