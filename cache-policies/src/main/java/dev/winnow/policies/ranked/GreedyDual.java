package dev.winnow.policies.ranked;

import static dev.winnow.policies.structure.IndexedHeap.keyOf;
import static dev.winnow.policies.structure.IndexedHeap.numberOf;

import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * LFU with dynamic aging, GreedyDual-Size, and GreedyDual-Size with frequency. An entry's value is
 * its worth plus L, the value of the latest victim. As L rises, entries that are no longer
 * requested sink below the newcomers.
 */
final class GreedyDual extends ValuePolicy {
  static final PolicyDefinition LFUDA =
      define("lfuda", "LFU that lets go of what was popular once", (count, density) -> count);
  static final PolicyDefinition GDS =
      define("gds", "Keeps small and costly entries that are recent", (count, density) -> density);
  static final PolicyDefinition GDSF =
      define(
          "gdsf",
          "The first to try when sizes or costs differ: weighs both, and frequency",
          (count, density) -> count * density);

  /** A worth below this share of L keeps only a dozen bits when it is added to L. */
  private static final double NEARLY_LOST = 0x1p-40;

  private final DoubleBinaryOperator worthOfCountAndDensity;
  private double inflation;
  private final LongUnaryOperator deflate = this::lessInflation;
  private long valuedSinceDeflation;

  private GreedyDual(PolicyContext context, DoubleBinaryOperator worthOfCountAndDensity) {
    super(context);
    this.worthOfCountAndDensity = worthOfCountAndDensity;
  }

  private static PolicyDefinition define(String name, String advice, DoubleBinaryOperator worth) {
    return PolicyDefinition.named(name)
        .describedAs("O(log n)", advice)
        .build(context -> new GreedyDual(context, worth));
  }

  @Override
  double value(int slot, double count, long time) {
    double worth = worthOfCountAndDensity.applyAsDouble(count, costPerWeight(context, slot));
    // One victim of huge cost would leave L so high that all later values round to it. Taking L off
    // every value keeps their order, and is done too rarely to cost more than O(1) a request.
    valuedSinceDeflation++;
    if (worth > 0 && worth < inflation * NEARLY_LOST && valuedSinceDeflation >= heap.size()) {
      heap.replaceKeys(deflate);
      inflation = 0;
      valuedSinceDeflation = 0;
    }
    return inflation + worth;
  }

  @Override
  public int evict() {
    if (heap.size() > 0) {
      inflation = numberOf(heap.key(heap.first()));
    }
    return super.evict();
  }

  private long lessInflation(long key) {
    return keyOf(numberOf(key) - inflation);
  }
}
