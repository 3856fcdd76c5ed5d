package dev.winnow.internal.time;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Arithmetic on times and durations, none of them negative, that saturates at "never". */
public final class Nanos {
  public static final long NEVER = Long.MAX_VALUE;

  /** Stands for a duration that was not given. */
  public static final long UNSET = -1;

  private Nanos() {}

  public static long plus(long time, long duration) {
    long sum = time + duration;
    return sum < 0 ? NEVER : sum;
  }

  public static long times(long duration, int factor) {
    return duration > NEVER / factor ? NEVER : duration * factor;
  }

  /** Converts a duration that the user gave, and names it if it is negative. */
  public static long of(String name, Duration duration) {
    if (duration.isNegative()) {
      throw new IllegalArgumentException(name + " must not be negative, but got " + duration);
    }
    return TimeUnit.NANOSECONDS.convert(duration);
  }
}
