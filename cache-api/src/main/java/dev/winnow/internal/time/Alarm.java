package dev.winnow.internal.time;

import java.lang.ref.WeakReference;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Wakes an idle cache when its next timer is due. Guarded by the write lock. */
public final class Alarm {
  /** Calls are at least this far apart, and expiry may be reported this much late. */
  private static final long PACE = TimeUnit.MILLISECONDS.toNanos(100);

  /** A call this much overdue counts as dropped by the scheduler or the executor. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(5);

  private final BiFunction<Runnable, Long, Future<?>> scheduler;
  private final Lifetimes<?, ?> clock;
  private final Runnable cleanUp;
  private @Nullable Call pending;

  public Alarm(
      BiFunction<Runnable, Long, Future<?>> scheduler, Lifetimes<?, ?> clock, Runnable cleanUp) {
    this.clock = clock;
    this.scheduler = scheduler;
    this.cleanUp = cleanUp;
  }

  /** Returns what to run, once the lock is released, to be woken in time; null if that is so. */
  public @Nullable Runnable setFor(long due, long now) {
    Call previous = pending;
    long at = Math.max(due, Nanos.plus(now, PACE));
    if (due == Nanos.NEVER || (previous != null && previous.covers(at, now))) {
      return null;
    }
    Call call = new Call(this, at);
    pending = call;
    return () -> {
      Future<?> superseded = previous == null || previous.fired ? null : previous.future;
      if (superseded != null) {
        superseded.cancel(false);
      }
      call.future = scheduler.apply(call, Math.max(PACE, at - clock.now()));
    };
  }

  /** Holds the cache weakly, so that a scheduler never keeps it alive. */
  private static final class Call implements Runnable {
    private final WeakReference<Alarm> alarm;
    private final long at;
    private volatile @Nullable Future<?> future;
    private volatile boolean fired;

    Call(Alarm alarm, long at) {
      this.alarm = new WeakReference<>(alarm);
      this.at = at;
    }

    boolean covers(long wanted, long now) {
      return !fired && at - PACE <= wanted && now - PATIENCE <= at;
    }

    @Override
    public void run() {
      fired = true;
      Alarm target = alarm.get();
      if (target != null) {
        target.cleanUp.run();
      }
    }
  }
}
