package dev.winnow.internal.engine;

import dev.winnow.internal.eviction.StackRoom;
import dev.winnow.internal.table.Entry;
import org.jspecify.annotations.Nullable;

/**
 * Puts a cache in order after an error, such as a stack overflow, cut an operation short. An entry
 * is in the table or not by a single store, so the table is trusted, and all else is rebuilt from
 * it. The policy starts afresh. O(n), under the lock, and harmless to repeat if it is cut short
 * itself.
 */
final class Repair {
  private Repair() {}

  static <K, V> void run(Store<K, V> store, Outbox outbox) {
    StackRoom.require(StackRoom.TO_LOAD_CLASSES);
    Books<K, V> books = store.books;
    store.table.repair();
    books.size = 0;
    store.claims = 0;
    books.timers = null;
    long weight = books.departedWeight;
    long heldWeight = books.departedWeight;
    for (Entry<K> entry : store.table) {
      Claim<K, V> claim = tidy(entry, outbox);
      if (entry.value() == null) {
        store.table.unlink(entry);
        continue;
      }
      int ownWeight = 0;
      if (Claim.valueOf(entry) != null) {
        books.size++;
        ownWeight = books.weightOf(entry);
        weight += ownWeight;
      }
      if (claim != null) {
        store.claims++;
        claim.heldWeight = claim.isHeld() ? ownWeight : 0;
        heldWeight += claim.heldWeight;
      }
    }
    store.slots.retainOnly(store.table);
    for (Entry<K> entry : store.table) {
      if (Claim.valueOf(entry) != null) {
        books.reschedule(entry);
      }
    }
    if (store.bound != null) {
      store.bound.restart(weight, heldWeight);
      store.readmitAll();
    }
  }

  /** Clears what nobody is left to clear from the entry's claim, and returns what remains. */
  private static <K, V> @Nullable Claim<K, V> tidy(Entry<K> entry, Outbox outbox) {
    Claim<K, V> claim = Claim.on(entry);
    if (claim == null) {
      return null;
    }
    claim.writing = false;
    claim.load = unlessAbandoned(claim.load, outbox);
    claim.compute = unlessAbandoned(claim.compute, outbox);
    claim.refresh = null;
    if (claim.isIdle()) {
      entry.setValue(claim.value);
      return null;
    }
    return claim;
  }

  private static <K, V> @Nullable Flight<K, V> unlessAbandoned(
      @Nullable Flight<K, V> flight, Outbox outbox) {
    if (flight == null || !(flight.abandoned || flight.ended)) {
      return flight;
    }
    outbox.addUrgent(flight::end);
    return null;
  }
}
