package dev.winnow.internal.time;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Fields;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * An entry that expires.
 *
 * <p>Value and deadline change together as far as a reader can tell: the writer moves the deadline
 * to the earlier of old and new, stores the value, then sets the new deadline, and a reader checks
 * the deadline both before and after it takes the value.
 */
public class TimedEntry<K> extends Entry<K> {
  private static final VarHandle DEADLINE =
      Fields.handle(MethodHandles.lookup(), "deadline", long.class);

  /** Complemented, and so negative, once the timers have declared the entry expired. */
  private volatile long deadline;

  TimedEntry(K key, int hash) {
    super(key, hash);
  }

  /** Returns the deadline: the entry is live while this is greater than the time. */
  public final long deadline() {
    return deadline;
  }

  /** The step of a write that goes before the value is stored. */
  public final void beginWrite(Lifetime lifetime) {
    if (lifetime.deadline() < deadline) {
      DEADLINE.setRelease(this, lifetime.deadline());
    }
  }

  /** The step of a write that follows the value. A release orders it after that store. */
  public void endWrite(Lifetime lifetime) {
    DEADLINE.setRelease(this, lifetime.deadline());
  }

  /** Moves the deadline for a read, and returns false if something else moved it first. */
  public final boolean renew(long expected, long newDeadline) {
    return DEADLINE.compareAndSet(this, expected, newDeadline);
  }

  /** Returns whether the entry is due, and if so makes sure that no reader renews it. */
  final boolean markExpired(long now) {
    long seen;
    do {
      seen = deadline;
    } while (seen >= 0 && seen <= now && !renew(seen, ~seen));
    return seen <= now;
  }

  /** Returns the deadline, whether or not the entry is marked as expired. */
  final long expiresAt() {
    long seen = deadline;
    return seen < 0 ? ~seen : seen;
  }
}
