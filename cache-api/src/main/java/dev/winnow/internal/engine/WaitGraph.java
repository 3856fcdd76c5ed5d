package dev.winnow.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds loads and computes that wait for each other. All caches share it, since a cycle can pass
 * through several. A thread is in it only while it waits.
 */
final class WaitGraph {
  private static final Map<Thread, Flight<?, ?>> AWAITED = new ConcurrentHashMap<>();

  private WaitGraph() {}

  /**
   * Notes that this thread is about to wait. It looks for a cycle after that, so the last thread to
   * close one always sees it.
   */
  static void enter(Flight<?, ?> flight) {
    checkNotOwn(flight);
    AWAITED.put(Thread.currentThread(), flight);
    if (leadsBackHere(flight)) {
      leave();
      throw new IllegalStateException(
          "Loads or computes on several threads wait for each other in a cycle, which key "
              + flight.key
              + " would close; make them ask for keys in one order");
    }
  }

  static void leave() {
    AWAITED.remove(Thread.currentThread());
  }

  static void checkNotOwn(Flight<?, ?> flight) {
    if (Thread.currentThread().equals(flight.owner) && !flight.ended && !flight.abandoned) {
      throw new IllegalStateException(
          "Recursive load or compute: the function for key "
              + flight.key
              + " asked for its own key, and would wait for itself; let it use other keys only");
    }
  }

  private static boolean leadsBackHere(Flight<?, ?> first) {
    List<Flight<?, ?>> path = new ArrayList<>();
    Flight<?, ?> flight = first;
    while (flight != null && !path.contains(flight)) {
      path.add(flight);
      Thread owner = flight.owner;
      if (Thread.currentThread().equals(owner)) {
        // A flight may have ended, and its owner moved on, during the walk.
        return path.stream().noneMatch(step -> step.ended || step.abandoned);
      }
      flight = owner == null ? null : AWAITED.get(owner);
    }
    return false;
  }
}
