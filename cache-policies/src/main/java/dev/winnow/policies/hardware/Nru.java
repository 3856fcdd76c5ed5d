package dev.winnow.policies.hardware;

import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/**
 * Not recently used. A request sets its way's bit, and clears the others if all would be set. The
 * first way with a clear bit is evicted.
 */
final class Nru extends PackedSets {
  static final PolicyDefinition DEFINITION =
      SetPolicy.named("nru")
          .describedAs("O(1)", "Models a processor cache with one recency bit a way")
          .parameter("ways", "8")
          .parameter("index", "mixed")
          .buildFrom(
              arguments -> {
                Geometry set = Geometry.oneSet(arguments.integer("ways", 1, MOST_WAYS), arguments);
                return context -> new SetPolicy(context, set::fitTo, fit -> new Nru(context, fit));
              });

  private Nru(PolicyContext context, Geometry geometry) {
    super(context, geometry);
  }

  @Override
  void touch(int set, int way) {
    long recent = (state(set) & used(set)) | (1L << way);
    setState(set, recent == lowBits(ways) ? 1L << way : recent);
  }

  @Override
  int victim(int set, long used) {
    long stale = used & ~state(set);
    return Long.numberOfTrailingZeros(stale == 0 ? used : stale);
  }
}
