package dev.winnow.bench.inprocess;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import dev.winnow.bench.subject.Quiet;
import dev.winnow.bench.subject.Recipe;
import dev.winnow.bench.subject.Subject;
import dev.winnow.bench.subject.Variant;
import dev.winnow.bench.synthetic.KeyType;
import dev.winnow.bench.synthetic.Requests;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The load workload in a few seconds. The subjects share this JVM and so its compiled code, which
 * makes the figures rougher than those of {@code winnow bench}.
 */
public final class RoughLoadSpeed {
  private static final int WARM_UP_ROUNDS = 5;
  private static final int ROUNDS = 5;
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** Code is compiled after so many calls, so a subject that starts slowly needs longer turns. */
  private static final int LEAST_LOADS_A_TURN = 200_000;

  private static final int LOADS_BETWEEN_CLOCK_READINGS = 256;

  private RoughLoadSpeed() {}

  /** Returns each subject's millions of loads a second, as the median of turns that they take. */
  public static double[] measure(
      List<String> subjects, int capacity, int threads, DoubleConsumer progress) {
    Object[] requests = Requests.exceeding(capacity, KeyType.STRING);
    List<Object[]> orders =
        IntStream.range(0, threads).mapToObj(each -> Requests.inOrderOf(each, requests)).toList();
    Recipe recipe = Recipe.of(capacity, Variant.PLAIN).loadingBy(key -> Subject.VALUE);
    List<Subject> caches = subjects.stream().map(name -> Subject.of(name, recipe)).toList();
    double[][] speeds = new double[caches.size()][WARM_UP_ROUNDS + ROUNDS];
    for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      for (int i = 0; i < caches.size(); i++) {
        speeds[i][round] = takeTurn(caches.get(i), orders);
      }
      Quiet.await();
      progress.accept((round + 1.0) / (WARM_UP_ROUNDS + ROUNDS));
    }
    caches.forEach(Subject::close);
    return IntStream.range(0, caches.size())
        .mapToDouble(i -> StatUtils.percentile(speeds[i], WARM_UP_ROUNDS, ROUNDS, 50))
        .toArray();
  }

  private static double takeTurn(Subject cache, List<Object[]> orders) {
    long start = System.nanoTime();
    List<CompletableFuture<Long>> counts = new ArrayList<>();
    for (Object[] order : orders) {
      counts.add(supplyAsync(() -> load(cache, order, start), task -> new Thread(task).start()));
    }
    long loads = counts.stream().mapToLong(CompletableFuture::join).sum();
    double speed = 1e3 * loads / (System.nanoTime() - start);
    cache.settle().run();
    return speed;
  }

  private static long load(Subject cache, Object[] requests, long start) {
    long count = 0;
    int position = 0;
    do {
      for (int i = 0; i < LOADS_BETWEEN_CLOCK_READINGS; i++) {
        Object unused = cache.get().apply(requests[position]);
        position = position + 1 == requests.length ? 0 : position + 1;
      }
      count += LOADS_BETWEEN_CLOCK_READINGS;
    } while (count < LEAST_LOADS_A_TURN || System.nanoTime() - start < TURN_NANOS);
    return count;
  }
}
