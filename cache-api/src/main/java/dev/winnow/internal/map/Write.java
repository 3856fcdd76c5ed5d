package dev.winnow.internal.map;

import dev.winnow.internal.events.Cause;
import dev.winnow.internal.events.Outbox;
import dev.winnow.internal.state.Charge;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Flight;
import dev.winnow.internal.state.PinnedValue;
import dev.winnow.internal.state.Refresh;
import dev.winnow.internal.time.Lifetime;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One change to a key's value, with all that the user's functions have to say about it. {@link
 * Store} commits it and notes what came of it. It also collects the notifications that it causes,
 * so that its author can release waiters before any listener runs.
 */
public final class Write<K, V> extends Outbox {
  /** What must still be so for the write to take effect. */
  enum Basis {
    NOTHING,
    /** The key's live value is the one that was seen. */
    VALUE,
    LOAD,
    COMPUTE,
    REFRESH
  }

  /** Null where the write goes by entry, as in clearing. */
  final @Nullable K key;

  /** Null to remove. */
  final @Nullable V value;

  final Charge charge;
  final @Nullable Lifetime lifetime;
  final long now;

  private Basis basis = Basis.NOTHING;
  private @Nullable Object token;
  private @Nullable Extras extras;
  private boolean endsEarly;

  // The outcome, which the store fills in.

  @Nullable K oldKey;
  @Nullable V oldValue;
  int oldWeight;

  /** Why the old value left, if it is to be reported now. */
  @Nullable Cause oldCause;

  /** Why the new value was not kept. */
  @Nullable Cause refusal;

  /** The cause for the request log, if the key lost its value. */
  @Nullable Cause emptied;

  boolean committed;
  boolean countsAsHit;
  boolean needsTimer;
  boolean needsReadmitting;
  boolean queued;

  /** Apart, since few writes have any of these. */
  private static final class Extras {
    boolean pins;
    @Nullable PinnedValue pinned;
    @Nullable Flight nextLoad;
    @Nullable CompletableFuture<?> future;
  }

  Write(@Nullable K key, @Nullable V value, Charge charge, @Nullable Lifetime lifetime, long now) {
    this.key = key;
    this.value = value;
    this.charge = charge;
    this.lifetime = lifetime;
    this.now = now;
  }

  Write<K, V> ifValueIs(@Nullable V seen) {
    return basedOn(Basis.VALUE, seen);
  }

  /** Makes this the result of a load, which any other write overtakes. */
  public Write<K, V> ending(Flight load) {
    return basedOn(Basis.LOAD, load);
  }

  /** Makes this the result of a refresh, which any other write overtakes. */
  public Write<K, V> ending(Refresh refresh) {
    return basedOn(Basis.REFRESH, refresh);
  }

  Write<K, V> endingCompute(Flight compute) {
    return basedOn(Basis.COMPUTE, compute).endingEarly();
  }

  /** Says that the flight stores nothing else, so its waiters need not wait for a listener. */
  public Write<K, V> endingEarly() {
    endsEarly = true;
    return this;
  }

  @Override
  public void beforeEvictionListener() {
    if (endsEarly && committed && token instanceof Flight flight) {
      flight.end(basis == Basis.LOAD ? Flight.Ending.LOADED : Flight.Ending.WITHDRAWN, value);
    }
  }

  /** Has the value pinned in the same step, whether it is kept or not. */
  public Write<K, V> pinning() {
    extras().pins = true;
    return this;
  }

  /** Makes a removal leave this load in the value's place. */
  public Write<K, V> replacedBy(Flight load) {
    extras().nextLoad = load;
    return this;
  }

  /** Sets the future by which the map of futures knows the value. */
  public Write<K, V> knownAs(@Nullable CompletableFuture<?> future) {
    if (future != null) {
      extras().future = future;
    }
    return this;
  }

  public @Nullable V value() {
    return value;
  }

  /** Returns the pin that {@link #pinning} asked for. */
  public @Nullable PinnedValue pinned() {
    return extras == null ? null : extras.pinned;
  }

  void setPinned(PinnedValue pinned) {
    extras().pinned = pinned;
  }

  boolean pins() {
    return extras != null && extras.pins;
  }

  @Nullable Flight nextLoad() {
    return extras == null ? null : extras.nextLoad;
  }

  @Nullable CompletableFuture<?> future() {
    return extras == null ? null : extras.future;
  }

  Basis basis() {
    return basis;
  }

  /** Returns whether the basis still holds. */
  boolean isCurrent(Claim claim, @Nullable V liveValue) {
    return switch (basis) {
      case NOTHING -> true;
      case VALUE -> liveValue == token;
      case LOAD -> claim.load() == token;
      case COMPUTE -> claim.writer() == token;
      case REFRESH -> claim.refresh() == token;
    };
  }

  /** Returns whether the write must wait for the key's writer. */
  boolean waitsFor(Flight writer) {
    if (!(writer instanceof Compute)) {
      // The eviction listener only keeps the key from getting a value.
      return value != null || nextLoad() != null;
    }
    return basis != Basis.COMPUTE && !(token instanceof Flight load && load.isMapping());
  }

  private Write<K, V> basedOn(Basis newBasis, @Nullable Object newToken) {
    basis = newBasis;
    token = newToken;
    return this;
  }

  private Extras extras() {
    if (extras == null) {
      extras = new Extras();
    }
    return extras;
  }
}
