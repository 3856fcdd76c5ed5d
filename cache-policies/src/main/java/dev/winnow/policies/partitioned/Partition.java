package dev.winnow.policies.partitioned;

import dev.winnow.policies.nested.Parts.Part;

/**
 * A part and its share of the cache.
 *
 * <p>The share moves on every hit, while a resize may cost the part's policy O(n). So the maximum
 * that the policy is told follows the share from above, in steps that make that O(1) amortised, and
 * equals it once it stands still. Trimming always goes by the share itself.
 */
final class Partition {
  private static final int STEPS = 16;

  final Part part;
  long share;
  long lastHit;
  private long evictionsBeforePriming;
  private long missesOutOfStep;

  Partition(Part part, long share) {
    this.part = part;
    this.share = share;
  }

  boolean isPrimed() {
    return part.evictions() > evictionsBeforePriming;
  }

  void unprime() {
    evictionsBeforePriming = part.evictions();
  }

  long excess() {
    return part.weight() - share;
  }

  /** On each miss, brings the part's maximum towards the target, and never leaves it below. */
  void follow(long target, long cacheMaximum) {
    if (target >= part.maximum()) {
      allow(target, cacheMaximum);
    } else if (++missesOutOfStep > part.size() / STEPS) {
      resize(target);
    }
  }

  /** Raises the part's maximum, if it is too low for this weight, with some to spare. */
  void allow(long weight, long cacheMaximum) {
    long needed = Math.min(weight, cacheMaximum);
    if (needed > part.maximum()) {
      resize(needed + Math.min(needed / STEPS, cacheMaximum - needed));
    }
  }

  private void resize(long maximum) {
    missesOutOfStep = 0;
    part.resize(maximum);
  }
}
