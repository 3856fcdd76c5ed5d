package dev.winnow;

/**
 * Keeps a value from being evicted, and from being reported to the listener, until it is closed.
 * Pins on one value nest.
 *
 * <p>A pinned value can still be removed, be replaced or expire. It then leaves the map at once,
 * but counts toward the bound and is not reported until its last pin is closed.
 *
 * @param <V> the type of the value
 */
public interface Pin<V> extends AutoCloseable {
  /**
   * Returns the value.
   *
   * @throws IllegalStateException if this pin is closed
   */
  V value();

  /** Releases the pin. Any thread may call it, and a second call does nothing. */
  @Override
  void close();
}
