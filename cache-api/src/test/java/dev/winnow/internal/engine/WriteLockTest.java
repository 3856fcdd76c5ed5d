package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WriteLockTest {
  private static final int THREADS = 4;
  private static final int TURNS = 200_000;

  private final WriteLock lock = new WriteLock();
  private int count;

  @Test
  void threadsThatSaturateItGetAllTheirTurnsOneAtATime() throws Exception {
    Callable<Boolean> takeTurns =
        () -> {
          for (int turn = 0; turn < TURNS; turn++) {
            lock.lock();
            int before = count;
            Thread.onSpinWait();
            count = before + 1;
            lock.unlock();
          }
          return true;
        };
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    for (Future<Boolean> done : pool.invokeAll(Collections.nCopies(THREADS, takeTurns))) {
      done.get();
    }
    pool.shutdown();
    assertThat(count).isEqualTo(THREADS * TURNS);
  }

  @Test
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  void anInterruptedWaiterNapsAndKeepsItsInterrupt() throws Exception {
    FutureTask<Boolean> stillInterrupted =
        new FutureTask<>(
            () -> {
              Thread.currentThread().interrupt();
              lock.lock();
              return Thread.interrupted();
            });
    Thread waiter = new Thread(stillInterrupted);
    lock.lock();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    waiter.start();
    long parks = 0;
    long start = System.nanoTime();
    while (parks < 1000) {
      Thread.sleep(1);
      parks = threads.getThreadInfo(waiter.getId()).getWaitedCount();
    }
    long nanosAPark = (System.nanoTime() - start) / parks;
    lock.unlock();
    // Only a lower bound, which a slow machine cannot break.
    assertThat(nanosAPark).isGreaterThan(200_000);
    assertThat(stillInterrupted.get()).isTrue();
    assertThat(lock.tryLock()).as("whether it is free while the waiter has it").isFalse();
  }
}
