package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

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
    waiter.start();
    while (waiter.getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }
    lock.unlock();
    assertThat(stillInterrupted.get()).isTrue();
    assertThat(lock.tryLock()).as("whether it is free while the waiter has it").isFalse();
  }
}
