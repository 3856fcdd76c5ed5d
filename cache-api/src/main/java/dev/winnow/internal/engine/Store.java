package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.eviction.Bound;
import dev.winnow.internal.eviction.Hits;
import dev.winnow.internal.eviction.Residents;
import dev.winnow.internal.table.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Slots;
import dev.winnow.internal.table.Table;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.Lifetimes;
import dev.winnow.internal.time.TimedEntry;
import dev.winnow.spi.PolicyFactory;
import org.jspecify.annotations.Nullable;

/**
 * Every change to what the table holds, kept in step with the {@link Books}. Guarded by the write
 * lock.
 *
 * <p>To change an entry that is in the table, {@link #claim} it, change it, and {@link #settle} it.
 */
final class Store<K, V> implements Residents {
  final Table<K> table;
  final Slots<K> slots;
  final @Nullable Bound<K> bound;
  final Books<K, V> books;
  private final Lifetimes<K, V> lifetimes;
  private final Reporter<K, V> reporter;
  private final Outbox outbox;

  /** How many entries have a claim. */
  long claims;

  Store(
      Settings<K, V> settings,
      Hits<K> hits,
      Lifetimes<K, V> lifetimes,
      Reporter<K, V> reporter,
      Outbox outbox) {
    this.table = new Table<>((int) Math.min(settings.initialCapacity(), settings.maximum()));
    this.slots = settings.charges().newSlots();
    this.lifetimes = lifetimes;
    this.reporter = reporter;
    this.outbox = outbox;
    PolicyFactory policy = settings.policy();
    this.bound = policy == null ? null : new Bound<>(policy, settings.maximum(), slots, hits, this);
    long grace = Math.max(0, settings.time().staleOnError());
    this.books = new Books<>(slots, bound, reporter, grace, this::removeExpired);
  }

  /** Adds a mapping for a key that has no entry. */
  void insert(K key, int hash, V value, Charge charge, @Nullable Lifetime lifetime) {
    books.logWrite(key, hash, charge);
    Entry<K> entry = lifetimes.newEntry(key, hash, lifetime != null);
    if (!books.admit(entry, key, charge)) {
      reporter.removed(key, value, Cause.SIZE, charge.weight());
      return;
    }
    entry.setValue(value);
    books.startTimer(entry, lifetime);
    table.link(entry, key, books.size - 1 + claims);
  }

  /** Returns the key's entry with a claim on it, and adds a placeholder if there is none. */
  Entry<K> claim(K key, int hash) {
    Entry<K> entry = table.find(key, hash);
    if (entry == null) {
      entry = lifetimes.newEntry(key, hash, false);
      entry.setValue(new Claim<K, V>(null));
      table.link(entry, key, books.size + claims++);
    }
    claim(entry);
    return entry;
  }

  /** Returns the claim of an entry that is in the table, which freezes its value. */
  @SuppressWarnings("unchecked")
  Claim<K, V> claim(Entry<K> entry) {
    while (true) {
      Object raw = requireNonNull(entry.value());
      if (raw instanceof Claim<?, ?> claim) {
        return (Claim<K, V>) claim;
      }
      Claim<K, V> claim = new Claim<>((V) raw);
      if (entry.compareAndSetValue(raw, claim)) {
        claims++;
        return claim;
      }
    }
  }

  /** Draws the consequences of changes to a claim, and drops it if nothing needs it any more. */
  void settle(Entry<K> entry, Claim<K, V> claim) {
    V value = claim.value;
    books.recountHeld(entry, claim);
    if (claim.isIdle()) {
      claims--;
      entry.setValue(value);
      if (value == null) {
        unlink(entry);
      }
    }
    if (bound != null && value != null && !claim.isHeld()) {
      bound.readmit(entry.slot());
    }
  }

  /** Stores a value in a claimed entry, or with null removes it, and settles the entry. */
  void write(
      Entry<K> entry,
      Claim<K, V> claim,
      @Nullable V value,
      Charge charge,
      @Nullable Lifetime lifetime) {
    if (value == null) {
      remove(entry, claim);
      return;
    }
    K key = requireNonNull(entry.key());
    if (lifetime != null && !(entry instanceof TimedEntry)) {
      Entry<K> timed = makeTimed(entry, claim, key);
      write(timed, claim(timed), value, charge, lifetime);
      return;
    }
    if (!tryStore(entry, claim, value, charge, lifetime)) {
      reporter.removed(key, value, Cause.SIZE, charge.weight());
    }
    settle(entry, claim);
  }

  /** Removes a claimed entry at the user's wish, and settles it. */
  void remove(Entry<K> entry, Claim<K, V> claim) {
    empty(entry, claim, Cause.EXPLICIT);
    settle(entry, claim);
  }

  /** Takes the value, and any load or refresh, from a claimed entry. */
  void empty(Entry<K> entry, Claim<K, V> claim, Cause cause) {
    claim.overtake();
    if (claim.value != null) {
      books.discard(entry, claim, Books.causeOr(cause, entry));
    }
  }

  /** Stores a value in a claimed entry. Returns false if it was turned away and is unreported. */
  boolean tryStore(
      Entry<K> entry, Claim<K, V> claim, V value, Charge charge, @Nullable Lifetime lifetime) {
    K key = requireNonNull(entry.key());
    books.logWrite(key, entry.hash(), charge);
    claim.overtake();
    V old = claim.value;
    if (old != null) {
      boolean oldStays = old != value && claim.pinned != null;
      if (bound != null && !bound.fits(charge.weight(), oldStays ? 0 : -claim.heldWeight)) {
        books.discard(
            entry, claim, old == value ? Cause.SIZE : Books.causeOr(Cause.REPLACED, entry));
        return old == value;
      }
      books.replace(entry, claim, old, value, charge);
    } else if (!books.admit(entry, key, charge)) {
      return false;
    }
    if (entry instanceof TimedEntry<K> timed) {
      timed.beginWrite(lifetime == null ? Lifetime.ENDLESS : lifetime);
    }
    claim.value = value;
    books.startTimer(entry, lifetime);
    return true;
  }

  /** Hands every resident that is outside the policy to it. O(n). */
  void readmitAll() {
    for (int slot = 0; bound != null && slot < slots.capacity(); slot++) {
      Entry<K> entry = slots.entryOrNull(slot);
      if (entry != null && Claim.valueOf(entry) != null) {
        bound.readmit(slot);
      }
    }
  }

  @Override
  public boolean dropExpired() {
    return books.timers != null && books.timers.dropStale();
  }

  @Override
  public void evict(int slot) {
    Entry<K> entry = slots.entry(slot);
    Claim<K, V> claim = claimIfAny(entry);
    if (claim == null || !claim.isHeld()) {
      drop(entry, claim, Books.causeOr(Cause.SIZE, entry));
    }
  }

  @Override
  public void policyFailed(String policy, Throwable cause) {
    outbox.add(() -> Log.warn("Policy " + policy + " failed; this cache now runs fifo", cause));
  }

  /** Swaps a plain entry, which has no room for a deadline, for a timed one. */
  private Entry<K> makeTimed(Entry<K> entry, Claim<K, V> claim, K key) {
    TimedEntry<K> timed = (TimedEntry<K>) lifetimes.newEntry(key, entry.hash(), true);
    timed.endWrite(Lifetime.ENDLESS);
    Claim<K, V> copy = new Claim<>(claim.value);
    copy.heldWeight = claim.heldWeight;
    copy.pinned = claim.pinned;
    timed.setValue(copy);
    if (entry.hasSlot()) {
      slots.transfer(entry, timed);
    } else {
      slots.assign(timed);
    }
    table.substitute(entry, timed, key);
    claim.overtake();
    claim.superseded = true;
    if (copy.pinned != null) {
      copy.pinned.entry = timed;
    }
    return timed;
  }

  private void removeExpired(Entry<K> entry) {
    Claim<K, V> claim = claimIfAny(entry);
    // A compute is using the value; it starts the timer again when it ends.
    if (claim == null || claim.compute == null) {
      drop(entry, claim, Cause.EXPIRED);
    }
  }

  /** Removes an entry's value on the cache's own account. A load of its key goes on. */
  @SuppressWarnings("unchecked")
  private void drop(Entry<K> entry, @Nullable Claim<K, V> claim, Cause cause) {
    if (claim != null) {
      books.discard(entry, claim, cause);
      settle(entry, claim);
      return;
    }
    V value = (V) requireNonNull(entry.takeValue());
    reporter.removed(requireNonNull(entry.key()), value, cause, books.weightOf(entry));
    books.vacate(entry, cause);
    unlink(entry);
  }

  private void unlink(Entry<K> entry) {
    table.unlink(entry);
    if (entry.hasSlot()) {
      slots.release(entry.slot());
    }
  }

  /** Does not look at the value where there are no claims: a victim's is rarely in a CPU cache. */
  private @Nullable Claim<K, V> claimIfAny(Entry<K> entry) {
    return claims == 0 ? null : Claim.on(entry);
  }
}
