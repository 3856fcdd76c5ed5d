package dev.winnow.policies.partitioned;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.contract.PolicyDriver;
import dev.winnow.models.ScanningSize;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

final class PartitionedTest {
  @Test
  void newcomersAlternateUntilEachSideHasEvictedAndThenGoToTheLastOfEqualShares() {
    PolicyDriver driver = driver("lfru3", 4);
    driver.replay(1, 2, 3, 4, 5, 6, 7, 8, 9);
    // LFU takes 1, 3 and 5, and LRU 2, 4 and 6; the rest go to LFU.
    assertThat(driver.victims()).containsExactly(1L, 2L, 3L, 5L, 7L);
  }

  @Test
  void aHitMovesShareAndTheLoserIsTrimmedAtTheNextMiss() {
    PolicyDriver driver = driver("lfru3", 4);
    driver.replay(1, 2, 3, 4, 5, 6, 4);
    assertThat(driver.residents()).containsExactlyInAnyOrder(3L, 5L, 4L, 6L);

    // The second hit moves nothing, since LFU's share is down to 1.
    driver.replay(4, 7, 8);
    assertThat(driver.victims()).containsExactly(1L, 2L, 3L, 6L);
  }

  @Test
  void aHitTakesShareFromThePartThatHasGoneLongestWithoutOne() {
    PolicyDriver driver = driver("partitioned(policies=fifo+fifo+fifo)", 6);
    // The parts get 3 and 6, 2 and 5, and 1 and 4. The hits come before they are primed.
    driver.replay(1, 2, 3, 4, 5, 6, 5, 4, 7, 8, 9);
    assertThat(driver.victims()).containsExactly(1L, 2L, 3L);

    driver.replay(9, 10);
    assertThat(driver.victims()).containsExactly(1L, 2L, 3L, 5L);
  }

  @Test
  void aNewcomerHeavierThanItsShareEmptiesItsPartAndThenTakesFromTheOthersInOrder() {
    PolicyDriver driver =
        new PolicyDriver(parse("partitioned(policies=lru+lru+lru)"), 6, true, key -> key);
    driver.replay(1, 2, 3, 4, 5, 6);
    driver.request(7, 5, 1);
    assertThat(driver.victims()).containsExactly(1L, 4L, 3L, 6L, 2L);
  }

  @Test
  void lfru3IsLruBesideLfu() {
    long[] keys = new Random(1).longs(3_000, 0, 200).toArray();
    PolicyDriver lfru3 = driver("lfru3", 75);
    PolicyDriver partitioned = driver("partitioned(policies=lru+lfu)", 75);
    assertThat(lfru3.replay(keys)).isEqualTo(partitioned.replay(keys));
    assertThat(lfru3.victims()).isEqualTo(partitioned.victims());
  }

  @Test
  void theCacheIsFullAgainAfterGrowingOrShrinking() {
    PolicyDriver driver = driver("lfru3", 10);
    long key = 0;
    for (int maximum : new int[] {10, 100, 31}) {
      driver.resize(maximum);
      driver.replay(LongStream.range(key, key + 300).toArray());
      key += 300;
      assertThat(driver.residents()).hasSize(maximum);
    }
  }

  @Test
  void aPartIsResizedRarelyWhileItsShareMovesAndExactlyOnceItRests() {
    List<Long> maxima = new ArrayList<>();
    PolicyFactory recording = PolicyFactory.of("recording", context -> recording(context, maxima));
    PolicyDriver driver =
        new PolicyDriver(
            Partitioned.DEFINITION.with(Map.of("policies", List.of("lru", recording))), 2_000);
    driver.replay(LongStream.range(0, 2_003).toArray());
    for (long key = 2_003; key < 2_803; key++) {
      driver.replay(key, key);
    }
    driver.replay(LongStream.range(3_000, 3_300).toArray());
    assertThat(maxima).hasSizeLessThan(40).endsWith(1_800L);
  }

  private static Policy recording(PolicyContext context, List<Long> maxima) {
    Policy policy = new ScanningSize(context);
    return new Policy() {
      @Override
      public void insert(int slot) {
        policy.insert(slot);
      }

      @Override
      public void remove(int slot) {
        policy.remove(slot);
      }

      @Override
      public int evict() {
        return policy.evict();
      }

      @Override
      public void resize(long maximum) {
        maxima.add(maximum);
      }
    };
  }

  private static PolicyDriver driver(String policy, int maximum) {
    return new PolicyDriver(parse(policy), maximum);
  }

  private static PolicyFactory parse(String policy) {
    return PolicyCatalog.installed().parse(policy);
  }
}
