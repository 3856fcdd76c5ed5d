package dev.winnow.internal.maintenance;

import dev.winnow.internal.state.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The part of the maximum that is set aside while writers collide, so that they need not wait for
 * the policy's lock. A newcomer that gets a place in its thread's {@link Stripe} is resident at
 * once, and the policy hears of it in a batch. So the bound holds at every instant, and the
 * policy's memory moves between cores once a batch.
 *
 * <p>Methods that take the ledger run under the lock.
 */
final class Reserve {
  /** A collision counts for this many writes without one. */
  private static final int COLLISION_WEIGHT = 16;

  /** After this many changes, one stripe is drained if its threads have stopped writing. */
  private static final int SWEEP_INTERVAL = 256;

  /** The reserve is given back after this many sweeps without a collision. */
  private static final int QUIET_SWEEPS = 64;

  private static final @Nullable Stripe[] CLOSED = new Stripe[0];

  private final Batching batching;

  /** Never changed once published. A stripe is made when one of its threads first collides. */
  private volatile @Nullable Stripe[] stripes = CLOSED;

  private final Activity activity = new Activity();

  /** Apart, since it changes often, and every writer reads the fields above. */
  private static final class Activity {
    /** A hint, which writers also set without the lock. */
    boolean collided;

    int pressure;
    int changesSinceSweep;
    int sweeps;
    int quietSweeps;
  }

  Reserve(Batching batching) {
    this.batching = batching;
  }

  boolean isOpen() {
    return stripes.length > 0;
  }

  /** Returns this thread's stripe, if it has one. */
  @Nullable Stripe ownStripe() {
    @Nullable Stripe[] current = stripes;
    return current.length == 0 ? null : current[Threads.currentId() & (current.length - 1)];
  }

  void noteCollision() {
    if (!activity.collided) {
      activity.collided = true;
    }
  }

  long pendingSize() {
    return sum(Stripe::pendingSize);
  }

  long pendingWeight() {
    return sum(Stripe::pendingWeight);
  }

  private long sum(ToLongFunction<Stripe> part) {
    long sum = 0;
    for (Stripe stripe : stripes) {
      sum += stripe == null ? 0 : part.applyAsLong(stripe);
    }
    return sum;
  }

  /**
   * Does what falls to a writer that has the lock: drains its stripe, or sets one up, or gives the
   * reserve back.
   *
   * @param waited whether it had to wait for the lock
   * @param weight the most weight that it is about to add
   */
  void serveWriter(Ledger ledger, boolean waited, int weight) {
    if (!isOpen()) {
      activity.pressure = Math.max(0, activity.pressure + (waited ? COLLISION_WEIGHT : -1));
      if (activity.pressure < batching.collisions() * COLLISION_WEIGHT) {
        return;
      }
      activity.pressure = 0;
      activity.quietSweeps = 0;
    }
    activity.collided |= waited;
    // Before the writer's own stripe, so that nothing is evicted after its newest entry is in.
    if (isOpen() && activity.changesSinceSweep >= SWEEP_INTERVAL) {
      sweep(ledger);
      if (!isOpen()) {
        return;
      }
    }
    Stripe own = ownStripe();
    if (own == null) {
      openOwnStripe(ledger);
    }
    activity.changesSinceSweep += own == null ? 1 : Math.max(1, drain(own, ledger));

    if (isOpen() && ledger.needsReserveFor(weight)) {
      close(ledger);
    }
  }

  /** Drains the stripe in which an entry is queued, if it is. */
  void drainStripeOf(Entry entry, Ledger ledger) {
    int index = entry.stripe();
    Stripe stripe = index >= 0 && index < stripes.length ? stripes[index] : null;
    if (stripe != null) {
      drain(stripe, ledger);
    }
  }

  /** Gives the reserve back. What was queued fits in that room, so nothing is evicted. */
  void close(Ledger ledger) {
    if (isOpen()) {
      List<Stripe> closed = closeStripes();
      ledger.giveBackReserve();
      closed.forEach(stripe -> stripe.drainTo(ledger));
      stripes = CLOSED;
    }
  }

  /** Gives the reserve up after an error, and returns the charges of the entries in it. */
  Map<Entry, Charge> abandon() {
    Map<Entry, Charge> charges = new HashMap<>();
    closeStripes().forEach(stripe -> stripe.collectCharges(charges));
    stripes = CLOSED;
    return charges;
  }

  private List<Stripe> closeStripes() {
    List<Stripe> closed = new ArrayList<>();
    for (Stripe stripe : stripes) {
      if (stripe != null) {
        stripe.close();
        closed.add(stripe);
      }
    }
    return closed;
  }

  private int drain(Stripe stripe, Ledger ledger) {
    if (stripe.isEmpty()) {
      return 0;
    }
    if (ledger.needsReserveFor(stripe.allowance())) {
      close(ledger);
      return 0;
    }
    int changes = stripe.drainTo(ledger);
    if (ledger.isOverLimit()) {
      close(ledger);
    }
    return changes;
  }

  private void sweep(Ledger ledger) {
    activity.changesSinceSweep = 0;
    activity.quietSweeps = activity.collided ? 0 : activity.quietSweeps + 1;
    activity.collided = false;
    Stripe visited = stripes[activity.sweeps++ & (stripes.length - 1)];
    if (activity.quietSweeps >= QUIET_SWEEPS) {
      close(ledger);
    } else if (visited != null && visited.isIdle()) {
      drain(visited, ledger);
    }
  }

  private void openOwnStripe(Ledger ledger) {
    long entries = ledger.expectedEntries();
    int count = isOpen() ? stripes.length : batching.stripesFor(entries);
    int places = batching.placesAStripe(entries, count);
    if (places < 2) {
      return;
    }
    long allowance = ledger.weightOf(places, batching.share() * count);
    if (ledger.tryReserve(allowance)) {
      @Nullable Stripe[] next = Arrays.copyOf(stripes, count);
      int index = Threads.currentId() & (count - 1);
      next[index] = new Stripe(index, places, allowance, ledger.slots().areUniform());
      stripes = next;
    }
  }
}
