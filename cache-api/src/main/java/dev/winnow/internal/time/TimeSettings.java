package dev.winnow.internal.time;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the builder was told about time. Durations are in nanoseconds, or {@link Nanos#UNSET}.
 *
 * @param alarm runs a task after a delay in nanoseconds
 */
public record TimeSettings<K, V>(
    LongSupplier ticker,
    BiFunction<Runnable, Long, Future<?>> alarm,
    long afterWrite,
    long afterAccess,
    @Nullable PerEntry<K, V> perEntry,
    @Nullable BiFunction<? super K, ? super V, Duration> refreshAfter,
    double jitter,
    long staleOnError) {

  /** The user's rule for each entry's remaining time. */
  public record PerEntry<K, V>(Rule<K, V> onCreate, Rule<K, V> onUpdate, Rule<K, V> onRead) {}

  /** Returns how long an entry has left after an event. */
  public interface Rule<K, V> {
    long remaining(K key, V value, long ticks, long remaining);
  }
}
