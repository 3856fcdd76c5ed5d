package dev.winnow.bench.subject;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Lets this JVM's compiler and collector finish, so that they do not slow the next subject. */
public final class Quiet {
  /** Two ticks of the clock by which Linux counts a process's time. */
  private static final Duration SPELL = Duration.ofMillis(20);

  private static final int MOST_SPELLS = 100;

  private Quiet() {}

  /** Returns once the process is idle, or after two seconds. */
  public static void await() {
    for (int spell = 0; spell < MOST_SPELLS; spell++) {
      Duration before = processorTime();
      LockSupport.parkNanos(SPELL.toNanos());
      if (processorTime().equals(before)) {
        return;
      }
    }
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
