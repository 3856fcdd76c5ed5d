package dev.winnow.policies.ranked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.contract.PolicyDriver;
import dev.winnow.models.ScoringModel;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class LrvTest {
  private static final PolicyFactory LRV = Lrv.DEFINITION.with(Map.of());
  private static final int REQUESTS = 30_000;

  @ParameterizedTest
  @CsvSource({"100, 1, 1", "100, 1, 1000", "20000, 1000, 1", "8000, 1000, 100", "30000, 10000, 10"})
  void staysWithinAPointOfAFullScan(long maximum, int heaviest, int dearest) {
    double scanned = hitRatio(PolicyFactory.of("scan", FullScan::new), maximum, heaviest, dearest);
    assertThat(scanned).isBetween(0.1, 0.9);
    assertThat(hitRatio(LRV, maximum, heaviest, dearest)).isCloseTo(scanned, within(0.01));
  }

  @Test
  void anEvictedKeyComesBackWithItsCount() {
    PolicyDriver driver = new PolicyDriver(LRV, 10);
    // Teach it that keys seen twice keep returning, and keys seen once do not.
    for (long key = 100; key < 400; key += 4) {
      driver.replay(key, key + 1, key + 2, key + 3, key, key, key);
    }
    driver.drain();
    driver.request(1);
    driver.drain();

    driver.replay(1, 2);
    assertThat(driver.drain()).containsExactly(2L, 1L);
  }

  @Test
  void oddsStartAtOneInTwoAndFollowTheTallies() {
    ReuseOdds odds = new ReuseOdds();
    assertThat(odds.chance(1, 1, 1)).isEqualTo(0.5);

    for (int key = 0; key < 6; key++) {
      odds.recordRequest(1, 100, 10);
    }
    odds.recordReturn(1, 100, 2);
    odds.recordReturn(1, 100, 40);
    odds.recordReturn(3, 100, 40);
    assertThat(odds.chance(1, 127, 1)).isEqualTo(3 / 8.0);
    assertThat(odds.chance(1, 128, 1)).isEqualTo(0.5);
    assertThat(odds.chance(1, 100, 4)).isEqualTo(3 / 8.0 * 3 / 4);
    assertThat(odds.chance(1, 100, 48)).isEqualTo(3 / 8.0 * 2 / 4);
    assertThat(odds.chance(1, 100, Long.MAX_VALUE)).isEqualTo(3 / 8.0 / 4);
  }

  @Test
  void oddsForgetAnEarlierPhase() {
    ReuseOdds odds = new ReuseOdds();
    for (int request = 0; request < 400_000; request++) {
      odds.recordRequest(2, 1, 10);
      if (request < 300_000) {
        odds.recordReturn(2, 1, 1);
      }
    }
    assertThat(odds.chance(2, 1, 1)).isLessThan(0.05);
  }

  /** Skewed requests whose favourites drift, with sizes and costs spread evenly in logarithm. */
  private static double hitRatio(PolicyFactory policy, long maximum, int heaviest, int dearest) {
    Random random = new Random(1);
    double[] draws = random.doubles(REQUESTS).toArray();
    PolicyDriver driver = new PolicyDriver(policy, maximum, heaviest > 1, key -> key);
    int hits = 0;
    for (int request = 0; request < REQUESTS; request++) {
      int key = (int) Math.pow(5_000, random.nextDouble()) + request / 300;
      int weight = (int) Math.pow(heaviest, draws[2 * key]);
      hits += driver.request(key, weight, Math.pow(dearest, draws[2 * key + 1])) ? 1 : 0;
    }
    return (double) hits / REQUESTS;
  }

  /** The same estimates, applied to every entry. */
  private static final class FullScan extends ScoringModel {
    private final ReuseOdds odds = new ReuseOdds();
    private final Map<Long, Entry> ghosts = new LinkedHashMap<>();
    private Entry returning;
    private int size;
    private int fullSize;

    FullScan(PolicyContext context) {
      super(context);
    }

    @Override
    public void prepare(long hash, int weight) {
      returning = ghosts.remove(hash);
      fullSize = size;
    }

    @Override
    protected void requested(Entry entry) {
      int weight = context.weight(entry.slot);
      if (entry.count == 1) {
        size++;
        if (returning != null) {
          entry.count += returning.count;
          entry.lastRequest = returning.lastRequest;
        }
      }
      if (entry.count > 1) {
        odds.recordReturn(capped(entry.count - 1), weight, now - entry.lastRequest);
      }
      odds.recordRequest(capped(entry.count), weight, size);
    }

    @Override
    protected void evicted(Entry entry) {
      size--;
      ghosts.put(context.hash(entry.slot), entry);
      while (ghosts.size() > 2 * fullSize) {
        ghosts.remove(ghosts.keySet().iterator().next());
      }
    }

    @Override
    protected double score(Entry entry) {
      long age = now - entry.lastRequest;
      return odds.chance(capped(entry.count), context.weight(entry.slot), age) * costPerSize(entry);
    }

    @Override
    protected long tieBreak(Entry entry) {
      return entry.lastRequest;
    }

    private static int capped(long count) {
      return (int) Math.min(count, ReuseOdds.MAX_COUNT);
    }
  }
}
