package dev.winnow.internal.maintenance;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Threads;
import java.util.Arrays;
import org.jctools.queues.atomic.unpadded.MpscAtomicUnpaddedArrayQueue;

/**
 * Carries the hits of watched entries from readers to the policy, through queues that the lock's
 * holder drains. A queue holds entries, not slots, since a slot may be reused before the drain.
 *
 * <p>One thread loses no hit. But readers must not hold writers up, so a writer delivers only a few
 * of other threads' hits, and after it has had to wait, readers drop theirs for a while.
 */
final class HitBuffer {
  private static final int QUEUE_LENGTH = 128;
  private static final int FULL = 1;
  private static final int CONTENDED = -1;

  // How many hits of other threads a writer delivers: on average, and at most.
  private static final int FOREIGN_HITS_A_TURN = 2;
  private static final int FOREIGN_HITS_AT_ONCE = 4 * QUEUE_LENGTH;

  private static final int DROPS_AFTER_A_WAIT = 32 * QUEUE_LENGTH;
  private static final Stripe[] NO_STRIPES = new Stripe[0];

  /** None until the first watched hit, and doubled whenever two readers collide. */
  private volatile Stripe[] stripes = NO_STRIPES;

  // Written under the lock. Readers take the first as a hint.
  private int writersDelayed;
  private int credit = FOREIGN_HITS_AT_ONCE;

  /** The other fields are hints, which threads that share the stripe may race for. */
  private static final class Stripe {
    final MpscAtomicUnpaddedArrayQueue<Entry> queue =
        new MpscAtomicUnpaddedArrayQueue<>(QUEUE_LENGTH);
    int lastThread;
    int delaysSeen;
    int dropsLeft;
  }

  /** Queues a watched hit, or drops it. Returns false if the caller should drain and try again. */
  boolean offer(Entry entry) {
    Stripe[] current = stripes.length == 0 ? addStripes(NO_STRIPES) : stripes;
    int thread = Threads.currentId();
    Stripe stripe = current[thread & (current.length - 1)];
    if (stripe.lastThread != thread) {
      stripe.lastThread = thread;
    }
    int outcome = stripe.queue.failFastOffer(entry);
    if (outcome == CONTENDED && current.length < Threads.MOST_STRIPES) {
      addStripes(current);
    }
    return outcome != FULL || dropsForWriters(stripe);
  }

  private boolean dropsForWriters(Stripe stripe) {
    if (stripe.delaysSeen != writersDelayed) {
      stripe.delaysSeen = writersDelayed;
      stripe.dropsLeft = DROPS_AFTER_A_WAIT;
    }
    return stripe.dropsLeft > 0 && stripe.dropsLeft-- > 0;
  }

  void noteDelayedWriter() {
    writersDelayed++;
  }

  /** Delivers this thread's hits, and some of the others'. */
  void drainTo(PolicyRunner policy) {
    Stripe[] current = stripes;
    if (current.length == 0) {
      return;
    }
    int thread = Threads.currentId();
    credit = Math.min(credit + FOREIGN_HITS_A_TURN, FOREIGN_HITS_AT_ONCE);
    for (Stripe stripe : current) {
      if (stripe.lastThread == thread) {
        stripe.delaysSeen = writersDelayed;
        stripe.dropsLeft = 0;
        drain(stripe, policy);
      } else if (credit >= QUEUE_LENGTH) {
        credit -= drain(stripe, policy);
      }
    }
  }

  /** Drops the queues, which an error in the middle of an offer or a drain leaves blocked. */
  void reset() {
    stripes = NO_STRIPES;
  }

  private static int drain(Stripe stripe, PolicyRunner policy) {
    int drained = 0;
    // Bounded, since readers refill the queue meanwhile.
    for (Entry entry; drained < QUEUE_LENGTH && (entry = stripe.queue.relaxedPoll()) != null; ) {
      policy.hit(entry);
      drained++;
    }
    return drained;
  }

  private Stripe[] addStripes(Stripe[] current) {
    Stripe[] doubled = Arrays.copyOf(current, Math.max(1, 2 * current.length));
    for (int i = current.length; i < doubled.length; i++) {
      doubled[i] = new Stripe();
    }
    // Two readers may race here. The loser's queues are dropped, and with them only hits.
    stripes = doubled;
    return doubled;
  }
}
