package dev.winnow.internal.maintenance;

import static dev.winnow.spi.Policy.NONE;

import dev.winnow.spi.Policy;

/**
 * The calls that a cache makes to its policy.
 *
 * <p>They share one call site, which has too many targets for the JIT compiler to inline. So the
 * policy is compiled once, on its own. Inlined, it is compiled again with each caller, and with all
 * of them whenever it first takes a rare branch, which keeps a busy cache slow for seconds.
 */
enum PolicyCall {
  PREPARE {
    @Override
    int apply(Policy policy, long hash, int weight) {
      policy.prepare(hash, weight);
      return NONE;
    }
  },
  INSERT {
    @Override
    int apply(Policy policy, long slot, int unused) {
      policy.insert((int) slot);
      return NONE;
    }
  },
  HIT {
    @Override
    int apply(Policy policy, long slot, int unused) {
      policy.hit((int) slot);
      return NONE;
    }
  },
  UPDATE {
    @Override
    int apply(Policy policy, long slot, int oldWeight) {
      policy.update((int) slot, oldWeight);
      return NONE;
    }
  },
  REMOVE {
    @Override
    int apply(Policy policy, long slot, int unused) {
      policy.remove((int) slot);
      return NONE;
    }
  },
  RESIZE {
    @Override
    int apply(Policy policy, long maximum, int unused) {
      policy.resize(maximum);
      return NONE;
    }
  },
  EVICT {
    @Override
    int apply(Policy policy, long unused, int alsoUnused) {
      return policy.evict();
    }
  };

  private static final PolicyCall[] ALL = values();

  /** Calls the policy, and returns the victim if this is {@link #EVICT}. */
  @SuppressWarnings("EnumOrdinal") // The array hides from the compiler which constant this is.
  final int make(Policy policy, long first, int second) {
    return ALL[ordinal()].apply(policy, first, second);
  }

  abstract int apply(Policy policy, long first, int second);
}
