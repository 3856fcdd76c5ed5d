package dev.winnow.internal.events;

import dev.winnow.internal.table.Threads;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Keeps listeners that cause further removals from overflowing the stack. Past some depth, a call
 * is queued, and the thread makes it when the listeners above have returned.
 *
 * <p>All caches share this, since a chain can pass through several. There is no thread-local: a
 * counter that threads share gives an upper limit of the depth, and only a thread that reaches it
 * is looked up in a map.
 */
public final class Nesting {
  private static final int MAX_DEPTH = 8;
  private static final int COUNTERS = 64;

  /** Keeps each counter on a cache line of its own. */
  private static final int SPACING = 16;

  private static final AtomicIntegerArray CALLS = new AtomicIntegerArray(COUNTERS * SPACING);
  private static final Map<Thread, Nesting> DEEP = new ConcurrentHashMap<>();

  private final ArrayDeque<Runnable> postponed = new ArrayDeque<>();
  private int depth;

  private Nesting() {}

  /** Runs a call that does not throw: now, unless the thread is deep in other such calls. */
  public static void run(Runnable call) {
    int counter = SPACING * (Threads.currentId() & (COUNTERS - 1));
    boolean shallow = CALLS.incrementAndGet(counter) <= MAX_DEPTH;
    try {
      if (shallow) {
        call.run();
      } else {
        runDeep(call);
      }
    } finally {
      CALLS.decrementAndGet(counter);
    }
  }

  private static void runDeep(Runnable call) {
    Nesting outer = DEEP.get(Thread.currentThread());
    if (outer != null) {
      outer.nestOrPostpone(call);
      return;
    }
    // A thread that stayed in the map would postpone calls for ever, so overflow before, if at all.
    StackRoom.require(StackRoom.TO_CLEAN_UP);
    Nesting nesting = new Nesting();
    DEEP.put(Thread.currentThread(), nesting);
    try {
      for (Runnable next = call; next != null; next = nesting.postponed.poll()) {
        next.run();
      }
    } finally {
      DEEP.remove(Thread.currentThread());
    }
  }

  private void nestOrPostpone(Runnable call) {
    if (depth == MAX_DEPTH) {
      postponed.add(call);
      return;
    }
    depth++;
    try {
      call.run();
    } finally {
      depth--;
    }
  }
}
