package dev.winnow.internal.engine;

import dev.winnow.internal.time.TimeSettings;
import dev.winnow.spi.PolicyFactory;
import org.jspecify.annotations.Nullable;

/**
 * What the builder was told, already checked.
 *
 * @param policy null for an unbounded cache
 */
public record Settings<K, V>(
    @Nullable PolicyFactory policy,
    long maximum,
    int initialCapacity,
    Charges<K, V> charges,
    TimeSettings<K, V> time,
    @Nullable Listener<K, V> listener,
    boolean recordStats,
    @Nullable RequestLog requestLog) {}
