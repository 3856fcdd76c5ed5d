package dev.winnow.policies.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.winnow.contract.PolicyDriver;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyFactory;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class HardwareRulesTest {
  private static final int DUELING_SETS = 64;

  private long unseen = 1_000;

  @Test
  void treePlruFollowsItsBitsWhereLruWouldDiffer() {
    PolicyDriver driver = driver("tree-plru(ways=4)", 4);
    // The hit on 0 turns the root to the right half, so 2 leaves although 1 is older.
    driver.replay(0, 1, 2, 3, 0, 4, 5, 6, 7);
    assertThat(driver.victims()).containsExactly(2L, 1L, 3L, 0L);
  }

  @Test
  void treePlruOf64WaysEvictsInBitReversedOrder() {
    PolicyDriver driver = driver("tree-plru(ways=64)", 64);
    driver.replay(LongStream.range(0, 128).toArray());
    assertThat(driver.victims())
        .isEqualTo(LongStream.range(0, 64).map(way -> Long.reverse(way) >>> 58).boxed().toList());
  }

  @Test
  void treePlruOfTwoWaysIsLru() {
    long[] keys = new Random(1).longs(2_000, 0, 40).toArray();
    PolicyDriver tree = driver("tree-plru(ways=2)", 16);
    PolicyDriver lru = driver("set-associative(ways=2)", 16);
    assertThat(tree.replay(keys)).isEqualTo(lru.replay(keys));
    assertThat(tree.victims()).isEqualTo(lru.victims());
  }

  @Test
  void nruEvictsTheFirstClearWayAndClearsTheOthersWhenAllWouldBeSet() {
    PolicyDriver driver = driver("nru(ways=4)", 4);
    // Filling leaves only 3's bit. Then 0 and 4 set theirs, and 5 would set the last.
    driver.replay(0, 1, 2, 3, 0, 4, 5, 6, 7, 8);
    assertThat(driver.victims()).containsExactly(1L, 2L, 0L, 4L, 3L);
  }

  @Test
  void nruUsesAll64Ways() {
    PolicyDriver driver = driver("nru(ways=64)", 64);
    driver.replay(LongStream.range(0, 128).toArray());
    assertThat(driver.victims()).startsWith(0L, 1L).endsWith(62L, 64L);
  }

  @Test
  void duelingClockOfOneSetIsClock() {
    long[] keys = new Random(1).longs(2_000, 0, 14).toArray();
    PolicyDriver dueling = driver("dueling-clock", 8);
    PolicyDriver clock = driver("clock", 8);
    assertThat(dueling.replay(keys)).isEqualTo(clock.replay(keys));
    assertThat(dueling.victims()).isEqualTo(clock.victims());
  }

  @Test
  void duelingClockLeadersIgnoreTheCounter() {
    PolicyDriver driver = duelingClock();
    missIn(driver, 0, 100);
    assertThat(resistsScans(driver, 0)).isFalse();
    assertThat(resistsScans(driver, 32)).isFalse();
    missIn(driver, 1, 300);
    assertThat(resistsScans(driver, 1)).isTrue();
    assertThat(resistsScans(driver, 33)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, false",
    "1, 0, 0, true",
    "1, 1, 0, false",
    "2000, 510, 0, true",
    "2000, 511, 0, false",
    "0, 2000, 512, false",
    "0, 2000, 513, true"
  })
  void duelingClockFollowersGoByATenBitCounter(int up, int down, int upAgain, boolean resists) {
    PolicyDriver driver = duelingClock();
    missIn(driver, 0, up);
    missIn(driver, 33, down);
    missIn(driver, 32, upAgain);
    assertThat(resistsScans(driver, 2)).isEqualTo(resists);
  }

  @Test
  void scanResistantClockKeepsANewcomerThatWasHit() {
    PolicyDriver driver = duelingClock();
    driver.replay(1, 65, 129, 129, 193);
    assertThat(driver.victims()).containsExactly(1L, 65L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"set-associative", "tree-plru", "nru", "dueling-clock"})
  void aSetFillsItsEmptyWaysAndThenEvictsWhileOthersHaveRoom(String name) {
    PolicyDriver driver = driver(name + "(ways=4,index=modulo)", 19);
    driver.replay(1, -4, 0, 4, 8);
    driver.remove(4);
    driver.request(12);
    assertThat(driver.victims()).isEmpty();

    driver.request(16);
    assertThat(driver.victims()).singleElement().isIn(-4L, 0L, 8L, 12L);
  }

  @ParameterizedTest
  @CsvSource({
    "set-associative, 30, 24",
    "set-associative, 5, 5",
    "direct-mapped, 7, 7",
    "nru, 7, 7",
    "tree-plru, 7, 4",
    "dueling-clock(ways=3), 10, 9"
  })
  void capacityRoundsDownToWholeSets(String policy, int maximum, int held) {
    PolicyDriver driver = driver(policy, maximum);
    driver.replay(LongStream.range(0, 1_000).toArray());
    assertThat(driver.residents()).hasSize(held);
  }

  @ParameterizedTest
  @CsvSource({"mixed, 64", "modulo, 1"})
  void onlyTheMixedIndexSpreadsAStride(String index, int held) {
    PolicyDriver driver = driver("direct-mapped(index=" + index + ")", 64);
    driver.replay(LongStream.range(0, 2_000).map(key -> key << 20).toArray());
    assertThat(driver.residents()).hasSize(held);
  }

  @Test
  void setsWithinSetsAreAllUsed() {
    PolicyDriver driver = driver("set-associative(ways=8,policy=direct-mapped)", 64);
    driver.replay(LongStream.range(0, 2_000).toArray());
    assertThat(driver.residents()).hasSize(64);
  }

  @Test
  void resizePlacesEntriesAnewAndDisplacesTheLeastWanted() {
    PolicyDriver driver = driver("set-associative(ways=2,index=modulo)", 4);
    driver.replay(0, 1, 2, 3, 0, 1);
    driver.resize(8);
    assertThat(driver.victims()).isEmpty();
    driver.replay(4, 5, 0, 1);
    driver.resize(4);
    assertThat(driver.residents()).hasSize(4).contains(0L, 1L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"set-associative", "direct-mapped", "tree-plru", "nru", "dueling-clock"})
  void refusesWeightsAndAMaximumTooLargeForItsDirectory(String name) {
    PolicyFactory policy = PolicyCatalog.installed().parse(name);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> policy.checkSupports(100, true))
        .withMessageContaining("counts entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> policy.checkSupports(Long.MAX_VALUE, false))
        .withMessageContaining("at most 16777216");
  }

  private static PolicyDriver duelingClock() {
    return driver("dueling-clock(ways=2,index=modulo)", 2 * DUELING_SETS);
  }

  /** Returns whether a scan of the set ends by evicting its own previous key. */
  private boolean resistsScans(PolicyDriver driver, int set) {
    missIn(driver, set, 3);
    long previous = (unseen - 1) * DUELING_SETS + set;
    missIn(driver, set, 1);
    return !driver.residents().contains(previous);
  }

  private void missIn(PolicyDriver driver, int set, int misses) {
    for (int miss = 0; miss < misses; miss++) {
      driver.request(unseen++ * DUELING_SETS + set);
    }
  }

  private static PolicyDriver driver(String policy, int maximum) {
    return new PolicyDriver(PolicyCatalog.installed().parse(policy), maximum);
  }
}
