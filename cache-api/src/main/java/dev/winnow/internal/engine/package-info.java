/**
 * The operations of a cache, each written once for every policy. Not API.
 *
 * <p>There is one lock, {@link dev.winnow.internal.engine.WriteLock}, and no other is taken while
 * it is held. Readers do not need it. Loaders, compute functions, weighers, tickers and listeners
 * never run under it, and no thread waits for a {@link dev.winnow.internal.engine.Flight} under it.
 */
@NullMarked
package dev.winnow.internal.engine;

import org.jspecify.annotations.NullMarked;
