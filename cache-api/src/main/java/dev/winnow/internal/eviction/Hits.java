package dev.winnow.internal.eviction;

import dev.winnow.internal.table.Entry;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jctools.queues.atomic.unpadded.MpscAtomicUnpaddedArrayQueue;

/**
 * Carries the hits of watched entries from readers to the policy, through queues that the lock's
 * holder drains. A queue holds entries, not slots, since a slot may be reused before the drain.
 */
public final class Hits<K> {
  private static final int QUEUE_LENGTH = 128;
  private static final int MAX_STRIPES = 4 * Runtime.getRuntime().availableProcessors();
  private static final int FULL = 1;
  private static final int CONTENDED = -1;

  /** None until the first watched hit, and doubled whenever two readers collide. */
  private volatile MpscAtomicUnpaddedArrayQueue<Entry<K>>[] stripes = noStripes();

  /** Queues a watched hit, or drops it under contention. Returns false if the queue is full. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  public boolean offer(Entry<K> entry) {
    MpscAtomicUnpaddedArrayQueue<Entry<K>>[] queues = stripes;
    if (queues.length == 0) {
      queues = addStripes(queues);
    }
    int stripe = (int) Thread.currentThread().getId() & (queues.length - 1);
    int outcome = queues[stripe].failFastOffer(entry);
    if (outcome == CONTENDED && queues.length < MAX_STRIPES) {
      addStripes(queues);
    }
    return outcome != FULL;
  }

  void drainTo(Consumer<Entry<K>> consumer) {
    for (MpscAtomicUnpaddedArrayQueue<Entry<K>> queue : stripes) {
      // Bounded, since readers refill the queue meanwhile.
      for (int i = 0; i < QUEUE_LENGTH; i++) {
        Entry<K> entry = queue.relaxedPoll();
        if (entry == null) {
          break;
        }
        consumer.accept(entry);
      }
    }
  }

  /** Drops the queues, which an error in the middle of an offer or a drain leaves blocked. */
  void reset() {
    stripes = noStripes();
  }

  private MpscAtomicUnpaddedArrayQueue<Entry<K>>[] addStripes(
      MpscAtomicUnpaddedArrayQueue<Entry<K>>[] queues) {
    var doubled = Arrays.copyOf(queues, Math.max(1, 2 * queues.length));
    for (int i = queues.length; i < doubled.length; i++) {
      doubled[i] = new MpscAtomicUnpaddedArrayQueue<>(QUEUE_LENGTH);
    }
    // Two readers may race here. The loser's queues are dropped, and with them only hits.
    stripes = doubled;
    return doubled;
  }

  @SuppressWarnings("unchecked")
  private static <K> MpscAtomicUnpaddedArrayQueue<Entry<K>>[] noStripes() {
    return (MpscAtomicUnpaddedArrayQueue<Entry<K>>[]) new MpscAtomicUnpaddedArrayQueue<?>[0];
  }
}
