package dev.winnow.internal.engine;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The user's code that starts to fetch a key's value anew. */
public interface Reloader<K, V> {
  CompletableFuture<? extends V> start(K key, @Nullable V oldValue) throws Exception;
}
