package dev.winnow.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.spi.PolicyFactory;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered policy may allocate and keep. */
final class EveryPolicyMemoryTest {
  private static final int MAXIMUM = 256;
  private static final int KEYS = 1 << 17;

  static List<PolicyFactory> counting() {
    return EveryPolicyContractTest.registered();
  }

  static Stream<PolicyFactory> weighing() {
    return counting().stream().filter(PolicyFactory::supportsWeights);
  }

  static Stream<PolicyFactory> unlimited() {
    return counting().stream().filter(policy -> policy.largestMaximum() == Long.MAX_VALUE);
  }

  @ParameterizedTest
  @MethodSource("counting")
  void allocatesNothingOnceFull(PolicyFactory policy) {
    LeanDriver driver = new LeanDriver(policy, MAXIMUM, false, KEYS);
    SplittableRandom random = new SplittableRandom(1);
    assertThat(bytesAllocatedIn(60_000, driver, random)).as("while it fills").isPositive();
    // The lower of two rounds, since the JVM may allocate on this thread when it recompiles.
    long first = bytesAllocatedIn(15_000, driver, random);
    assertThat(Math.min(first, bytesAllocatedIn(15_000, driver, random))).isZero();
  }

  @ParameterizedTest
  @MethodSource("counting")
  void staysFlatUnderAScan(PolicyFactory policy) {
    assertStaysFlat(new LeanDriver(policy, MAXIMUM, false, KEYS));
  }

  @ParameterizedTest
  @MethodSource("weighing")
  void staysFlatUnderAWeightedScan(PolicyFactory policy) {
    assertStaysFlat(new LeanDriver(policy, MAXIMUM, true, KEYS));
  }

  @ParameterizedTest
  @MethodSource("unlimited")
  void allocatesNothingUpFrontForAHugeMaximum(PolicyFactory policy) {
    for (long maximum : new long[] {1L << 30, Long.MAX_VALUE}) {
      for (boolean weighted : new boolean[] {false, policy.supportsWeights()}) {
        LeanDriver driver = new LeanDriver(policy, maximum, weighted, 10);
        IntStream.range(0, 30).forEach(request -> driver.request(request % 10));
        assertThat(driver.bytes()).isLessThan(32 << 10);
      }
    }
  }

  /** Tables may take a late step of growth. A leak shows each time the scan's length triples. */
  private static void assertStaysFlat(LeanDriver driver) {
    long early = bytesAfterScan(driver, 0, KEYS / 9);
    long middle = bytesAfterScan(driver, KEYS / 9, KEYS / 3);
    long late = bytesAfterScan(driver, KEYS / 3, KEYS);
    assertThat(Math.min(middle - early, late - middle)).isLessThan(4 << 10);
  }

  /** Some keys come back at once and some later, so that every kind of history fills. */
  private static long bytesAfterScan(LeanDriver driver, int from, int to) {
    for (int key = from; key < to; key++) {
      driver.request(key);
      if (key % 3 == 0) {
        driver.request(Math.max(0, key - key % (2 * MAXIMUM - 1)));
      }
    }
    return driver.bytes();
  }

  private static long bytesAllocatedIn(int requests, LeanDriver driver, SplittableRandom random) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < requests; i++) {
      driver.request((int) Math.pow(KEYS, random.nextDouble()) - 1);
    }
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
