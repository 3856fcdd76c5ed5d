package dev.winnow.internal.engine;

import dev.winnow.internal.eviction.Bound;
import dev.winnow.spi.PolicyFactory;
import org.jspecify.annotations.Nullable;

/** Reads and changes the maximum and the policy of a running cache. Reading takes no lock. */
public final class Capacity<K, V> {
  private final Core<K, V> core;
  private volatile long maximum;
  private volatile @Nullable PolicyFactory policy;

  Capacity(Core<K, V> core, Settings<K, V> settings) {
    this.core = core;
    this.maximum = settings.maximum();
    this.policy = settings.policy();
  }

  public long size() {
    return core.size;
  }

  public long weight() {
    return core.weight;
  }

  public long maximum() {
    return maximum;
  }

  public @Nullable PolicyFactory policy() {
    return policy;
  }

  public void setMaximum(long newMaximum) {
    if (newMaximum < 0) {
      throw new IllegalArgumentException("The maximum must be 0 or more, but got " + newMaximum);
    }
    Bound<K> bound = requireBound();
    change(
        () -> bound.policy().checkSupports(newMaximum, core.store.slots.isWeighted()),
        () -> {
          bound.resize(newMaximum);
          if (newMaximum == 0) {
            // Entries of weight 0 are outside the policy, and go this way.
            core.store.readmitAll();
          }
          // The size first, so that nobody sees the old one beside a lower maximum.
          core.publish();
          maximum = newMaximum;
        });
  }

  public void setPolicy(PolicyFactory factory) {
    Bound<K> bound = requireBound();
    change(
        () -> bound.startPolicy(factory),
        () -> {
          policy = factory;
          core.store.readmitAll();
        });
  }

  /** Runs the second step under the lock, unless the first, which changes nothing then, throws. */
  private void change(Runnable attempt, Runnable rest) {
    long now = core.now();
    RuntimeException refusal =
        core.<@Nullable RuntimeException>call(
            () -> {
              core.books.expire(now);
              try {
                attempt.run();
              } catch (RuntimeException e) {
                return e;
              }
              rest.run();
              return null;
            });
    if (refusal != null) {
      throw refusal;
    }
  }

  private Bound<K> requireBound() {
    Bound<K> bound = core.store.bound;
    if (bound == null) {
      throw new IllegalStateException(
          "This cache is unbounded and runs no policy; build it with maximumSize or maximumWeight");
    }
    return bound;
  }
}
