package dev.winnow.policies.hardware;

import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/**
 * Dueling CLOCK. Each set is a clock, whose hand is its word. Plain CLOCK moves the hand past a
 * newcomer; the scan-resistant form leaves it there, so that a newcomer without a hit is the next
 * victim. A few sets always run one form or the other, and the rest follow whichever misses less.
 */
final class DuelingClock extends PackedSets {
  static final PolicyDefinition DEFINITION =
      SetPolicy.named("dueling-clock")
          .describedAs("O(1) amortised", "Models a processor cache that learns to resist scans")
          .parameter("ways", "8")
          .parameter("index", "mixed")
          .buildFrom(
              arguments -> {
                Geometry set = Geometry.oneSet(arguments.integer("ways", 1, MOST_WAYS), arguments);
                return context -> {
                  context.countHitsUpTo(1);
                  return new SetPolicy(context, set::fitTo, fit -> new DuelingClock(context, fit));
                };
              });

  private static final int GROUP = 32;
  private static final int PLAIN_LEADER = 0;
  private static final int RESISTANT_LEADER = 1;
  private static final int UNDECIDED = 512;
  private static final int HIGHEST = 1023;

  private final Geometry geometry;
  private int selector = UNDECIDED;
  private boolean resistsScans;

  private DuelingClock(PolicyContext context, Geometry geometry) {
    super(context, geometry);
    this.geometry = geometry;
  }

  @Override
  public void prepare(int set, long hash) {
    int role = geometry.indexOf(hash) % GROUP;
    if (role == PLAIN_LEADER) {
      selector = Math.min(selector + 1, HIGHEST);
    } else if (role == RESISTANT_LEADER) {
      selector = Math.max(selector - 1, 0);
    }
    resistsScans = role == RESISTANT_LEADER || (role != PLAIN_LEADER && selector > UNDECIDED);
  }

  @Override
  int victim(int set, long used) {
    int way = nextUsed(used, (int) state(set));
    // One lap at most, since readers may set bits as fast as the hand clears them.
    for (int left = size(set); left > 0 && context.counter(slotAt(set, way)) > 0; left--) {
      context.setCounter(slotAt(set, way), 0);
      way = nextUsed(used, (way + 1) % ways);
    }
    setState(set, resistsScans ? way : (way + 1) % ways);
    return way;
  }

  @Override
  void touch(int set, int way) {}

  @Override
  boolean watchesHits() {
    return false;
  }

  /** Returns the first way in use at or after this one, going round. */
  private static int nextUsed(long used, int way) {
    long ahead = used & (-1L << way);
    return Long.numberOfTrailingZeros(ahead == 0 ? used : ahead);
  }
}
