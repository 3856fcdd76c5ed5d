package dev.winnow.policies.hardware;

import dev.winnow.policies.nested.Parts;
import dev.winnow.policies.nested.Parts.Part;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;
import dev.winnow.spi.PolicyFactory;
import java.util.Arrays;

/** Runs each set by its own copy of any policy, which sees only that set's requests. */
final class SetAssociative implements Sets {
  static final PolicyDefinition DEFINITION =
      SetPolicy.named("set-associative")
          .describedAs("that of its policy", "Models a processor cache, with any policy in a set")
          .parameter("ways", "8")
          .parameter("policy", "lru")
          .parameter("index", "mixed")
          .buildFrom(
              arguments -> {
                int ways = arguments.integer("ways", 1, SetPolicy.LARGEST_MAXIMUM);
                PolicyFactory policy = arguments.policy("policy");
                Geometry set = Geometry.oneSet(ways, arguments);
                return context ->
                    new SetPolicy(
                        context, set::fitTo, fit -> new SetAssociative(context, fit, policy));
              });

  private final Parts parts;
  private final int ways;
  private final PolicyFactory policy;
  private Part[] sets = new Part[0];

  private SetAssociative(PolicyContext context, Geometry geometry, PolicyFactory policy) {
    this.parts = new Parts(context);
    this.ways = geometry.ways();
    this.policy = policy;
  }

  @Override
  public void growTo(int capacity) {
    sets = Arrays.copyOf(sets, capacity);
  }

  @Override
  public void open(int set) {
    sets[set] = parts.newPart(set, policy, ways);
  }

  @Override
  public int size(int set) {
    return sets[set].size();
  }

  @Override
  public void prepare(int set, long hash) {
    sets[set].prepare(hash, 1);
  }

  @Override
  public void insert(int set, int slot) {
    sets[set].insert(slot);
  }

  @Override
  public void hit(int slot) {
    parts.hit(slot);
  }

  @Override
  public void update(int slot) {
    parts.ownerOf(slot).update(slot, 1);
  }

  @Override
  public void remove(int set, int slot) {
    sets[set].remove(slot);
  }

  @Override
  public int evict(int set) {
    return sets[set].evict();
  }
}
