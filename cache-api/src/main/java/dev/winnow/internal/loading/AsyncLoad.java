package dev.winnow.internal.loading;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A load that ends when a future does. The map of futures shows it as a mapping. */
final class AsyncLoad<K, V> extends Load<K, V> {
  private final PendingLoads pending;

  /** The future that was put, or that the map of futures has handed out. */
  private volatile @Nullable CompletableFuture<V> shown;

  AsyncLoad(K key, int hash, @Nullable Thread owner, PendingLoads pending) {
    super(key, hash, owner);
    this.pending = pending;
  }

  void showAs(CompletableFuture<V> future) {
    shown = future;
  }

  /** Returns the future for the map of futures: the same each time, unless a user has spoilt it. */
  synchronized CompletableFuture<V> shown(Supplier<CompletableFuture<V>> follower) {
    CompletableFuture<V> future = shown;
    if (future == null || (future instanceof LoadFuture<V> && future.isDone() && !hasEnded())) {
      future = follower.get();
      shown = future;
    }
    return future;
  }

  @Override
  @Nullable CompletableFuture<V> futureToKeep() {
    CompletableFuture<V> future = pending.areShown() ? shown : null;
    return future instanceof LoadFuture<V> && future.isDone() ? null : future;
  }

  @Override
  public boolean isMapping() {
    return true;
  }

  @Override
  protected void onAttached() {
    pending.add(1);
  }

  @Override
  protected void onDetached() {
    pending.add(-1);
  }
}
