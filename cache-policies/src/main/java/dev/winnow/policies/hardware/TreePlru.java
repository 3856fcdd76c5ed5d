package dev.winnow.policies.hardware;

import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;

/**
 * Tree pseudo-LRU. The ways are the leaves of a binary tree whose inner nodes each point to the
 * half that was used less recently. Node i is bit i of the set's word, the root is 1, and a set bit
 * points to the right child, 2i + 1.
 */
final class TreePlru extends PackedSets {
  static final PolicyDefinition DEFINITION =
      SetPolicy.named("tree-plru")
          .describedAs("O(log ways)", "Models the pseudo-LRU of processor caches, at one bit a way")
          .parameter("ways", "8")
          .parameter("index", "mixed")
          .buildFrom(
              arguments -> {
                int ways = arguments.integer("ways", 1, MOST_WAYS);
                if (Integer.bitCount(ways) != 1) {
                  throw arguments.refuse("ways", "a power of two from 1 to " + MOST_WAYS);
                }
                Geometry set = Geometry.oneSet(ways, arguments);
                return context ->
                    new SetPolicy(
                        context,
                        maximum ->
                            set.fitTo(maximum < ways ? Long.highestOneBit(maximum) : maximum),
                        fit -> new TreePlru(context, fit));
              });

  private TreePlru(PolicyContext context, Geometry geometry) {
    super(context, geometry);
  }

  @Override
  void touch(int set, int way) {
    long bits = state(set);
    for (int node = ways + way; node > 1; node /= 2) {
      long parent = 1L << (node / 2);
      bits = node % 2 == 0 ? bits | parent : bits & ~parent;
    }
    setState(set, bits);
  }

  @Override
  int victim(int set, long used) {
    int node = 1;
    int way = 0;
    for (int half = ways / 2; half > 0; half /= 2) {
      int turn = (int) (state(set) >>> node) & 1;
      if (((used >>> (way + turn * half)) & lowBits(half)) == 0) {
        turn ^= 1;
      }
      node = 2 * node + turn;
      way += turn * half;
    }
    return way;
  }
}
