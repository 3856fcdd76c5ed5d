package dev.winnow.behaviour;

import static java.time.Duration.ofDays;

import dev.winnow.behaviour.Rig.Loading;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Runs in a JVM with one carrier thread, so a load or a waiter that pins it stops all others. */
final class VirtualLoads {
  private static final int LOADS = 2000;

  private VirtualLoads() {}

  public static void main(String[] arguments) throws Exception {
    for (Rig rig : Rig.caches().toList()) {
      // The tests compile for Java 17.
      var threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      CountDownLatch allLoading = new CountDownLatch(LOADS);
      Gate gate = new Gate();
      Function<Object, Object> slow =
          key -> {
            allLoading.countDown();
            return gate.pass(key);
          };
      Loading loading =
          rig.loading(
              rig.listening(rig.bare().maximumSize(LOADS))
                  .expireAfterAccess(ofDays(1))
                  .recordStats(),
              slow);
      List<Future<Object>> calls = new ArrayList<>();
      for (int i = 0; i < 2 * LOADS; i++) {
        int key = i / 2;
        calls.add(
            threads.submit(
                () ->
                    key % 4 == 0
                        ? loading.cache().asMap().computeIfAbsent(key, slow)
                        : loading.get(key)));
      }
      allLoading.await();
      System.out.println(rig + ": " + LOADS + " loads at once");
      gate.open();
      for (Future<Object> call : calls) {
        loading.get(call.get());
      }
      if (loading.cache().size() == 0) {
        System.out.println("nothing was stored");
      }
    }
  }
}
