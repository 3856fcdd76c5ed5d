package dev.winnow.internal.loading;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.events.Log;
import dev.winnow.internal.map.Claims;
import dev.winnow.internal.map.Parts;
import dev.winnow.internal.map.Reads;
import dev.winnow.internal.map.Store;
import dev.winnow.internal.map.Write;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Flight;
import dev.winnow.internal.state.Refresh;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Nanos;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Reloads values in the background. Nobody waits for a refresh, and it holds nothing: the entry can
 * be written, evicted or expire meanwhile, and then the result is not stored.
 */
public final class Refreshes<K, V> {
  private final Parts<K, V> parts;
  private final Claims<K, V> claims;
  private final Reads<K, V> reads;
  private final Store<K, V> store;
  private final Reloader<K, V> reloader;
  private final Backlog backlog;

  public Refreshes(
      Parts<K, V> parts,
      Claims<K, V> claims,
      Reads<K, V> reads,
      Store<K, V> store,
      Reloader<K, V> reloader,
      Executor executor) {
    this.parts = parts;
    this.claims = claims;
    this.reads = reads;
    this.store = store;
    this.reloader = reloader;
    this.backlog = new Backlog(executor, parts.deadlines());
  }

  /** One call of the reloader. Its fields are set under the entry's lock, when it begins. */
  private final class Attempt extends Load<K, V> implements Futures.Selective {
    private final Backlog.Ticket ticket = new Backlog.Ticket();

    /** Null if a compute had the key: that write has already won. */
    private @Nullable Refresh refresh;

    private @Nullable V oldValue;

    Attempt(K key, int hash) {
      super(key, hash, null);
    }

    @Override
    public void execute(Runnable task) {
      backlog.execute(task, ticket);
    }

    @Override
    public boolean isStillWanted() {
      return refresh == null || claims.edit(entry(), false, claim -> claim.refresh() == refresh);
    }
  }

  /** Starts a refresh, or joins the one under way, and returns its future value. */
  public CompletableFuture<V> refresh(K key) {
    int hash = parts.entries().hash(key);
    Attempt own = new Attempt(key, hash);
    Flight flight = null;
    while (flight == null) {
      long now = parts.deadlines().now();
      Entry entry = parts.entries().find(key, hash);
      if (entry == null) {
        Entry placeholder = claims.newPlaceholder(key, hash);
        begin(own, placeholder, Claim.require(placeholder), now);
        flight = claims.link(placeholder) ? own : null;
      } else {
        // First, so that no listener meets a refresh that has begun but cannot start yet.
        reads.dropIfDead(entry, now);
        flight = claims.apply(entry, claim -> begin(own, entry, claim, now));
      }
    }
    if (flight == own) {
      start(own);
    }
    return follow(flight);
  }

  /** Refreshes each distinct key, and returns the new values in the keys' order. */
  public CompletableFuture<Map<K, V>> refreshAll(Iterable<? extends K> keys) {
    Map<K, CompletableFuture<V>> futures = new LinkedHashMap<>();
    for (K key : keys) {
      futures.computeIfAbsent(requireNonNull(key, "key"), this::refresh);
    }
    return LoadFuture.ofAll(futures, new LinkedHashMap<>());
  }

  /** Returns a future of an attempt's result. One that never ran gives the key's present value. */
  public CompletableFuture<V> follow(Flight attempt) {
    return LoadFuture.of(
        attempt, () -> CompletableFuture.completedFuture(reads.peek(attempt.key())));
  }

  /** Refreshes a value whose time has come. Returns the new one if that is ready at once. */
  V onRead(Entry entry, K key, V value, long now) {
    Claim seen = Claim.peek(entry);
    if (seen != null && !mayRefresh(seen, now)) {
      return value;
    }
    Attempt own = new Attempt(key, entry.hash());
    boolean begun =
        claims.edit(
            entry,
            false,
            claim ->
                parts.entries().liveValueOf(entry, now) == value
                    && parts.deadlines().refreshAt(entry) <= now
                    && mayRefresh(claim, now)
                    && begin(own, entry, claim, now) == own);
    if (begun) {
      start(own);
    }
    V current = own.hasEnded() ? parts.entries().liveValueOf(entry, now) : null;
    return current == null ? value : current;
  }

  private static boolean mayRefresh(Claim claim, long now) {
    Refresh refresh = claim.refresh();
    return claim.writer() == null && (refresh == null || refresh.isDue(now));
  }

  /** Returns the attempt to start, which is the given one, or else the one to join. */
  private Flight begin(Attempt attempt, Entry entry, Claim claim, long now) {
    Refresh refresh = claim.refresh();
    Flight running = refresh == null ? null : refresh.running();
    if (refresh != null && running instanceof Refreshes<?, ?>.Attempt earlier) {
      if (refresh.isDue(now) && backlog.isMovingTowards(earlier.ticket, now - refresh.patience())) {
        refresh.extendPatience(now);
      }
      if (!refresh.isDue(now)) {
        return running;
      }
    }
    attempt.setEntry(entry);
    attempt.oldValue = parts.entries().liveValueOf(entry, now);
    attempt.refresh = null;
    if (claim.writer() == null) {
      refresh = refresh == null ? new Refresh() : refresh;
      refresh.begin(attempt, parts.deadlines().refreshInterval(entry), now);
      claim.setRefresh(refresh);
      attempt.refresh = refresh;
    }
    return attempt;
  }

  private void start(Attempt attempt) {
    long start = parts.stopwatch();
    AsyncLoader<K, V> loader = (key, tracking) -> reloader.start(key, attempt.oldValue, tracking);
    Futures.<V>whenDone(
        Futures.<K, V>start(loader, attempt.typedKey(), attempt),
        (value, failure) -> {
          long nanos = Math.max(0, parts.stopwatch() - start);
          if (failure instanceof Futures.Skipped) {
            attempt.withdraw();
          } else if (failure == null) {
            succeed(attempt, nanos, value);
          } else {
            fail(attempt, nanos, failure);
          }
        });
  }

  private void succeed(Attempt attempt, long nanos, @Nullable V value) {
    Entry entry = attempt.entry();
    Refresh refresh = attempt.refresh;
    Write<K, V> write;
    try {
      Entry replaced = attempt.oldValue == null ? null : entry;
      write = store.prepare(attempt.typedKey(), value, replaced, null, nanos, 0);
    } catch (Throwable failure) {
      fail(attempt, nanos, failure);
      return;
    }
    boolean landed = refresh != null && store.commit(entry, write.ending(refresh));
    // The old value is reported when it leaves, also if the reload returned it again.
    if (!landed && value != attempt.oldValue) {
      store.discard(entry, write);
    }
    parts.events().loaded(value != null, nanos);
    attempt.end(Flight.Ending.LOADED, value);
    store.report(write);
  }

  private void fail(Attempt attempt, long nanos, Throwable failure) {
    parts.events().loaded(false, nanos);
    Entry entry = attempt.entry();
    Refresh refresh = attempt.refresh;
    long now = parts.deadlines().now();
    claims.edit(
        entry,
        false,
        claim -> {
          if (refresh == null || claim.refresh() != refresh) {
            return false;
          }
          long interval = parts.deadlines().refreshInterval(entry);
          // The delay is kept only where a read could start the next attempt.
          boolean waits = interval != Nanos.NEVER && claim.value() != null;
          if (!refresh.fail(attempt, waits ? interval : 0, now) && !waits) {
            claim.setRefresh(null);
          }
          return true;
        });
    attempt.end(Flight.Ending.FAILED, failure);
    Log.warn("A refresh failed; the old value stays", failure);
  }
}
