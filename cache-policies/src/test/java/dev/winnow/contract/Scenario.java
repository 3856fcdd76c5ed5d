package dev.winnow.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.spi.PolicyFactory;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/**
 * The life of one cache. Any policy can run it: weights and maxima that the policy does not support
 * are replaced by ones that it does.
 *
 * @param keys how many different keys the steps use
 */
public record Scenario(long maximum, Weights weights, Hashes hashes, int keys, List<Step> steps) {
  private static final int LARGEST_SMALL_MAXIMUM = 120;
  private static final double[] COSTS = {1, 1, 0, 0.25, 3, 1000, 1e-9, 1e12};

  /** What entries weigh. */
  public enum Weights {
    NONE,
    LIGHT,
    UP_TO_THE_MAXIMUM
  }

  /** How keys are hashed. */
  public enum Hashes {
    KEY,
    HIGH_BITS_ONLY,
    OFTEN_EQUAL;

    long of(long key) {
      return switch (this) {
        case KEY -> key;
        case HIGH_BITS_ONLY -> Long.reverse(key);
        case OFTEN_EQUAL -> key % 3 - 1;
      };
    }
  }

  /** What a step does. */
  public enum Action {
    REQUEST,
    WRITE,
    REMOVE,
    RESIZE,
    EVICT,
    EVICT_AND_REINSERT,
    REQUEST_AMID_READERS
  }

  /** One step. Its key, weight, cost or maximum follow from {@code choice}. */
  public record Step(Action action, int choice) {
    @Override
    public String toString() {
      return action + " " + choice;
    }
  }

  /** Returns random scenarios, which jqwik can shrink. */
  public static Arbitrary<Scenario> any() {
    Arbitrary<Action> actions =
        Arbitraries.frequency(
            Tuple.of(80, Action.REQUEST),
            Tuple.of(10, Action.WRITE),
            Tuple.of(4, Action.REMOVE),
            Tuple.of(1, Action.RESIZE),
            Tuple.of(2, Action.EVICT),
            Tuple.of(2, Action.EVICT_AND_REINSERT),
            Tuple.of(2, Action.REQUEST_AMID_READERS));
    Arbitrary<List<Step>> steps =
        Combinators.combine(actions, uniform(0, 1 << 24))
            .as(Step::new)
            .list()
            .ofMaxSize(800)
            .withSizeDistribution(RandomDistribution.uniform());
    return Combinators.combine(
            uniform(0, 1 << 16).map(Scenario::maximumFor),
            Arbitraries.of(Weights.class),
            Arbitraries.of(Hashes.class),
            Arbitraries.of(4, 12, 40, 200),
            steps)
        .as(Scenario::new)
        .withoutEdgeCases();
  }

  /**
   * Takes a policy through every step, checking it after each, and then evicts all that it holds.
   *
   * @return every victim, in order, for comparing two policies
   * @throws AssertionError if the policy breaks the contract
   */
  public List<Long> run(PolicyFactory factory) {
    boolean weighted = weights != Weights.NONE && factory.supportsWeights();
    PolicyDriver driver =
        new PolicyDriver(factory, supported(maximum, factory), weighted, hashes::of);
    for (Step step : steps) {
      take(step, driver, factory);
      assertThat(driver.totalWeight()).isBetween(0L, driver.maximum());
    }
    Set<Long> residents = Set.copyOf(driver.residents());
    assertThat(driver.drain()).containsExactlyInAnyOrderElementsOf(residents);
    return driver.victims();
  }

  private void take(Step step, PolicyDriver driver, PolicyFactory factory) {
    int choice = step.choice();
    // The lower of two draws, so that some keys are hot.
    long key = Math.min(choice % keys, choice / keys % keys);
    int weight = weightFor(choice / 7, driver);
    double cost = COSTS[choice / 11 % COSTS.length];
    driver.letReadersRace(step.action() == Action.REQUEST_AMID_READERS);
    switch (step.action()) {
      case REQUEST, REQUEST_AMID_READERS -> driver.request(key, weight, cost);
      case WRITE -> driver.write(key, weight, cost);
      case REMOVE -> driver.remove(key);
      case RESIZE -> driver.resize(supported(maximumFor(choice), factory));
      case EVICT -> driver.evictOne();
      case EVICT_AND_REINSERT -> driver.evictAndReinsert();
    }
  }

  private int weightFor(int choice, PolicyDriver driver) {
    if (!driver.isWeighted()) {
      return 1;
    }
    int heaviest = (int) Math.min(driver.maximum(), Integer.MAX_VALUE);
    boolean heavy = weights == Weights.UP_TO_THE_MAXIMUM && choice % 5 == 4;
    return heavy ? heaviest - choice / 5 % heaviest : 1 + choice % 4;
  }

  private static long maximumFor(int choice) {
    int rest = choice / 10;
    return switch (choice % 10) {
      case 0, 1, 2 -> 1 + rest % 6;
      case 3, 4, 5 -> 1 + rest % 24;
      case 6, 7 -> 1 + rest % LARGEST_SMALL_MAXIMUM;
      case 8 -> 1L << 33;
      default -> Long.MAX_VALUE;
    };
  }

  private static long supported(long maximum, PolicyFactory factory) {
    long largest = factory.largestMaximum();
    return maximum <= largest ? maximum : Math.min(largest, LARGEST_SMALL_MAXIMUM);
  }

  private static Arbitrary<Integer> uniform(int min, int max) {
    return Arbitraries.integers().between(min, max).withDistribution(RandomDistribution.uniform());
  }
}
