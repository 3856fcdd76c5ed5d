package dev.winnow.internal.map;

import static java.util.Objects.requireNonNullElse;

import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Damage;
import dev.winnow.internal.state.Entries;
import dev.winnow.internal.state.Flight;
import dev.winnow.internal.table.Entry;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Attaches flights to keys and detaches them. None of this needs the policy's lock, so a load takes
 * that once at most, to store its value.
 */
public final class Claims<K, V> {
  private final Parts<K, V> parts;
  private final Entries<K, V> entries;
  private final Damage damage;

  public Claims(Parts<K, V> parts) {
    this.parts = parts;
    this.entries = parts.entries();
    this.damage = parts.damage();
  }

  /**
   * Runs a step on an entry's claim, under the entry's lock, and then settles the claim.
   *
   * @return the step's result, or null if the entry is gone
   */
  public <R> @Nullable R apply(Entry entry, Function<Claim, @Nullable R> step) {
    entry.lock();
    try {
      R result = null;
      if (!Claim.isGone(entry)) {
        Claim claim = Claim.require(entry);
        result = step.apply(claim);
        claim.settle(entry, parts.table());
      }
      entry.unlock();
      return result;
    } catch (Throwable failure) {
      damage.found = true;
      entry.locked = false;
      throw failure;
    }
  }

  /** As {@link #apply}, for a step that always has a result. */
  public <R> R edit(Entry entry, R ifGone, Function<Claim, R> step) {
    return requireNonNullElse(apply(entry, step), ifGone);
  }

  /** Returns an unlinked entry with a claim and no value, for {@link #link}. */
  public Entry newPlaceholder(K key, int hash) {
    Entry entry = entries.newEntry(key, hash, false);
    Claim.require(entry);
    return entry;
  }

  /** Links a placeholder whose claim has been filled in, unless its key has an entry. */
  public boolean link(Entry placeholder) {
    return parts.table().linkIfAbsent(placeholder);
  }

  /** Makes a flight the load of a key that has no entry. Returns false if it has one. */
  private boolean tryBeginLoad(K key, int hash, Flight load) {
    Entry entry = newPlaceholder(key, hash);
    Claim claim = Claim.require(entry);
    load.setEntry(entry);
    claim.setLoad(load);
    if (link(entry)) {
      return true;
    }
    claim.setLoad(null);
    return false;
  }

  /**
   * Makes a flight the load of a key that a read has just missed, unless there is something else to
   * wait for.
   *
   * @return the flight to run or wait for, or null if the caller should read again
   */
  public @Nullable Flight beginLoad(K key, int hash, Flight load) {
    if (tryBeginLoad(key, hash, load)) {
      return load;
    }
    Entry entry = entries.find(key, hash);
    if (entry == null) {
      return null;
    }
    long now = parts.deadlines().nowFor(entry);
    Flight flight =
        apply(
            entry,
            claim -> {
              if (entries.liveValueOf(entry, now) != null) {
                return null;
              }
              if (claim.writer() == null && claim.load() == null) {
                load.setEntry(entry);
                claim.setLoad(load);
              }
              return claim.writer() != null ? claim.writer() : claim.load();
            });
    return unlessAbandoned(flight);
  }

  /** Returns the key's load, if it has one. */
  public @Nullable Flight loadOf(@Nullable Entry entry) {
    return entry == null || Claim.peek(entry) == null
        ? null
        : unlessAbandoned(apply(entry, Claim::load));
  }

  /** Detaches a load that stores nothing. */
  public void endLoad(Flight load) {
    edit(load.entry(), false, claim -> detach(claim, load));
  }

  /** Detaches a load from a locked entry's claim, and returns false if a write has overtaken it. */
  public static boolean detach(Claim claim, Flight load) {
    boolean attached = claim.load() == load;
    if (attached) {
      claim.setLoad(null);
    }
    return attached;
  }

  /** As {@link #awaitWriter}, for a removal, which need not wait for the eviction listener. */
  boolean awaitCompute(Entry entry) {
    return writerSeen(entry) instanceof Compute && awaitWriter(entry);
  }

  /** Waits while the entry has a writer, and returns whether it had one. */
  boolean awaitWriter(Entry entry) {
    if (writerSeen(entry) == null) {
      return false;
    }
    Flight writer = unlessAbandoned(apply(entry, Claim::writer));
    if (writer != null) {
      writer.awaitUninterruptibly();
    }
    return true;
  }

  /** Only a hint, since every write looks again under the entry's lock. */
  private static @Nullable Flight writerSeen(Entry entry) {
    Claim claim = Claim.on(entry);
    return claim == null ? null : claim.writer();
  }

  private @Nullable Flight unlessAbandoned(@Nullable Flight flight) {
    if (flight != null && flight.abandoned) {
      parts.maintenance().repair();
      return null;
    }
    return flight;
  }
}
