package dev.winnow.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.table.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.Nanos;
import dev.winnow.internal.time.RenewableEntry;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reloads values in the background. Nobody waits for a refresh, and it holds nothing: the entry can
 * be written, evicted or expire meanwhile, and then the result is not stored.
 */
public final class Refreshes<K, V> {
  /** After this many refresh intervals an attempt may be hung or dropped, so another can start. */
  private static final int PATIENCE_INTERVALS = 4;

  private static final long PATIENCE_WITHOUT_INTERVAL = TimeUnit.MINUTES.toNanos(1);

  private final Core<K, V> core;
  private final @Nullable Reloader<K, V> reloader;

  Refreshes(Core<K, V> core, @Nullable Reloader<K, V> reloader) {
    this.core = core;
    this.reloader = reloader;
  }

  /** One call of the reloader. Its fields are set under the lock, when it begins. */
  private static final class Attempt<K, V> {
    final K key;
    CompletableFuture<V> result = new CompletableFuture<>();
    boolean needed;
    @Nullable Entry<K> entry;
    @Nullable Refresh<V> refresh;
    @Nullable V oldValue;

    Attempt(K key) {
      this.key = key;
    }
  }

  /** Starts a refresh, or joins the one under way, and returns its future value. */
  public CompletableFuture<V> refresh(K key) {
    int hash = key.hashCode();
    long now = core.lifetimes.now();
    Attempt<K, V> attempt = new Attempt<>(key);
    // Apart, so that no listener meets a refresh that has begun but cannot start until it returns.
    core.cleanUp();
    core.run(() -> begin(attempt, core.store.claim(key, hash), now));
    return start(attempt).copy();
  }

  /** Refreshes each distinct key, and returns the new values in the keys' order. */
  public CompletableFuture<Map<K, V>> refreshAll(Iterable<? extends K> keys) {
    Map<K, CompletableFuture<V>> futures = new LinkedHashMap<>();
    for (K key : keys) {
      futures.computeIfAbsent(requireNonNull(key, "key"), this::refresh);
    }
    return Futures.all(futures).thenApply(Batches::present);
  }

  /** Refreshes a value whose time has come. Returns the new one if that is ready at once. */
  V onRead(RenewableEntry<K> entry, K key, V value, long now) {
    Claim<K, V> claim = Claim.on(entry);
    if (claim != null && (claim.compute != null || isRunning(claim.refresh, now))) {
      return value;
    }
    Attempt<K, V> attempt = new Attempt<>(key);
    core.run(
        () -> {
          if (Claim.liveValueOf(entry, now) == value && entry.refreshAt() <= now) {
            begin(attempt, entry, now);
          }
        });
    V current = start(attempt).isDone() ? Claim.liveValueOf(entry, now) : null;
    return current == null ? value : current;
  }

  private void begin(Attempt<K, V> attempt, Entry<K> entry, long now) {
    Claim<K, V> claim = core.store.claim(entry);
    Refresh<V> refresh = claim.refresh;
    if (refresh != null && isRunning(refresh, now)) {
      attempt.result = refresh.latest;
      return;
    }
    attempt.needed = true;
    attempt.oldValue = Claim.liveValueOf(entry, now);
    // A compute is a write that has already won, so then the result only goes to the caller.
    if (claim.compute == null) {
      refresh = refresh == null ? new Refresh<>(attempt.result) : refresh;
      refresh.latest = attempt.result;
      refresh.patientUntil = Nanos.plus(now, patience(entry));
      refresh.running++;
      claim.refresh = refresh;
      attempt.entry = entry;
      attempt.refresh = refresh;
    }
  }

  private CompletableFuture<V> start(Attempt<K, V> attempt) {
    if (attempt.needed) {
      long start = core.stopwatch();
      Futures.<V>whenDone(
          Futures.<V>of(() -> requireNonNull(reloader).start(attempt.key, attempt.oldValue)),
          (value, failure) -> end(attempt, Math.max(0, core.stopwatch() - start), value, failure));
    }
    return attempt.result;
  }

  private void end(
      Attempt<K, V> attempt, long nanos, @Nullable V value, @Nullable Throwable failure) {
    Throwable thrown = failure;
    if (thrown == null) {
      try {
        land(attempt, nanos, value);
      } catch (Throwable e) {
        thrown = e;
      }
    }
    core.reporter.loaded(thrown == null && value != null, nanos);
    if (thrown == null) {
      attempt.result.complete(value);
      return;
    }
    core.run(() -> giveUp(attempt));
    attempt.result.completeExceptionally(thrown);
    Log.warn("A refresh failed; the old value stays", thrown);
  }

  private void land(Attempt<K, V> attempt, long nanos, @Nullable V value) {
    Entry<K> entry = attempt.entry;
    if (entry == null) {
      return;
    }
    Charge charge = value == null ? Charge.UNIT : core.charges.of(attempt.key, value, nanos);
    long now = core.now();
    Entry<K> replaced = attempt.oldValue == null ? null : entry;
    Lifetime lifetime =
        value == null
            ? null
            : core.lifetimes.onWrite(attempt.key, value, replaced, Nanos.UNSET, now);
    core.run(
        () -> {
          core.books.expire(now);
          Claim<K, V> claim = Claim.on(entry);
          if (claim != null && claim.refresh == attempt.refresh) {
            core.store.write(entry, claim, value, charge, lifetime);
          }
        });
  }

  private void giveUp(Attempt<K, V> attempt) {
    Entry<K> entry = attempt.entry;
    Refresh<V> refresh = attempt.refresh;
    Claim<K, V> claim = Claim.on(entry);
    if (entry != null && claim != null && refresh != null && claim.refresh == refresh) {
      if (--refresh.running == 0) {
        claim.refresh = null;
        core.store.settle(entry, claim);
      }
    }
  }

  private static boolean isRunning(@Nullable Refresh<?> refresh, long now) {
    return refresh != null && now < refresh.patientUntil && !refresh.latest.isDone();
  }

  /** At least a second, so that a short interval does not pile up attempts on a slow source. */
  private static long patience(Entry<?> entry) {
    long interval =
        entry instanceof RenewableEntry<?> renewable ? renewable.refreshInterval() : Nanos.NEVER;
    return interval == Nanos.NEVER
        ? PATIENCE_WITHOUT_INTERVAL
        : Math.max(TimeUnit.SECONDS.toNanos(1), Nanos.times(interval, PATIENCE_INTERVALS));
  }
}
