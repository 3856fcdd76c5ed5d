package dev.winnow.internal.engine;

import dev.winnow.internal.eviction.Bound;
import dev.winnow.internal.eviction.Hits;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Fields;
import dev.winnow.internal.table.Table;
import dev.winnow.internal.time.Alarm;
import dev.winnow.internal.time.Lifetimes;
import dev.winnow.internal.time.TimedEntry;
import dev.winnow.internal.time.Timers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parts that all operations share, and the way into and out of the lock. */
final class Core<K, V> {
  private static final VarHandle SIZE = Fields.handle(MethodHandles.lookup(), "size", long.class);
  private static final VarHandle WEIGHT =
      Fields.handle(MethodHandles.lookup(), "weight", long.class);

  final Hits<K> hits = new Hits<>();
  final Outbox outbox = new Outbox();
  final Charges<K, V> charges;
  final Lifetimes<K, V> lifetimes;
  final Reporter<K, V> reporter;
  final Table<K> table;
  final Store<K, V> store;
  final Books<K, V> books;
  final WriteLock lock = new WriteLock();
  private final Alarm alarm;

  // As of the last release of the lock, so that nobody sees an operation's steps.
  volatile long size;
  volatile long weight;

  /** Whether writers must read the ticker. */
  volatile boolean timed;

  Core(Settings<K, V> settings) {
    charges = settings.charges();
    lifetimes = new Lifetimes<>(settings.time());
    reporter = new Reporter<>(settings, outbox);
    store = new Store<>(settings, hits, lifetimes, reporter, outbox);
    table = store.table;
    books = store.books;
    alarm = new Alarm(settings.time().alarm(), lifetimes, this::cleanUp);
    timed = lifetimes.timesEveryEntry();
  }

  /** Returns the time, or 0 where no entry has a deadline. */
  long now() {
    return timed ? lifetimes.now() : 0;
  }

  /** Returns the time if the entry has a deadline. */
  long nowFor(@Nullable Entry<K> entry) {
    return entry instanceof TimedEntry ? lifetimes.now() : 0;
  }

  /** Returns the ticker's reading if loads are timed. */
  long stopwatch() {
    return reporter.statistics != null || charges.costFromLoadTime() ? lifetimes.now() : 0;
  }

  /** Counts a hit. With one thread none is lost: a full queue is drained and offered to again. */
  void recordHit(Entry<K> entry) {
    if (entry.countHit()) {
      queueHit(entry);
    }
  }

  /** Returns an entry that a walk of the table met or, if one has taken its place, that one. */
  @Nullable Entry<K> successorOf(Entry<K> entry) {
    Claim<K, V> claim = Claim.on(entry);
    K key = entry.key();
    return claim != null && claim.superseded && key != null ? table.find(key, entry.hash()) : entry;
  }

  /** Delivers queued hits and removes what has expired. */
  void cleanUp() {
    long now = now();
    run(() -> books.expire(now));
  }

  /** Runs a step under the lock, and then what it left in the outbox. */
  void run(Runnable step) {
    call(
        () -> {
          step.run();
          return true;
        });
  }

  <T extends @Nullable Object> T call(Supplier<T> step) {
    T result;
    ArrayDeque<Runnable> tasks;
    lock.lock();
    // No call may come between taking the lock and the try, since it could overflow the stack.
    try {
      enter();
      result = step.get();
      tasks = leave();
    } catch (Throwable failure) {
      lock.damaged = true;
      lock.holder = WriteLock.FREE;
      throw failure;
    }
    Outbox.deliver(tasks);
    return result;
  }

  /** The first thing to do with the lock held. */
  void enter() {
    if (lock.damaged) {
      lock.damaged = false;
      Repair.run(store, outbox);
    }
    Bound<K> bound = store.bound;
    if (bound != null) {
      bound.deliverHits();
    }
  }

  /** Releases the lock as its very last act, and returns what to {@link Outbox#deliver}. */
  @Nullable ArrayDeque<Runnable> leave() {
    publish();
    Timers<K> timers = books.timers;
    if (timers != null) {
      Runnable request = alarm.setFor(timers.nextDue(), timers.latest());
      if (request != null) {
        outbox.add(request);
      }
    }
    ArrayDeque<Runnable> tasks = outbox.take();
    lock.unlock();
    return tasks;
  }

  /** Shows size and weight to readers. Releases suffice, as only the lock's holder writes them. */
  void publish() {
    Bound<K> bound = store.bound;
    long newWeight = bound == null ? books.size : bound.weight();
    // A full cache's figures rarely change, and leaving them alone spares readers' cache lines.
    if (size != books.size || weight != newWeight) {
      SIZE.setRelease(this, books.size);
      WEIGHT.setRelease(this, newWeight);
    }
  }

  void queueHit(Entry<K> entry) {
    boolean holding = false;
    ArrayDeque<Runnable> tasks = null;
    try {
      if (!hits.offer(entry) && lock.tryLock()) {
        holding = true;
        enter();
        hits.offer(entry);
        tasks = leave();
      }
    } catch (Throwable failure) {
      lock.damaged = true;
      if (holding) {
        lock.holder = WriteLock.FREE;
      }
      throw failure;
    }
    Outbox.deliver(tasks);
  }
}
