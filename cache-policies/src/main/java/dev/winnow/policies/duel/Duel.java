package dev.winnow.policies.duel;

import dev.winnow.policies.structure.Hashing;
import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyDefinition;
import org.jspecify.annotations.Nullable;

/** The default policy: {@link Queues} that run with whichever setting leads a {@link Contest}. */
final class Duel implements Policy, Residents {
  static final PolicyDefinition DEFINITION =
      PolicyDefinition.named("duel")
          .describedAs(
              "O(1) amortised", "The default: adapts to recency, frequency, scans and loops")
          .parameter("seed", "1")
          .buildFrom(
              arguments -> {
                long seed = arguments.longInteger("seed", Long.MIN_VALUE, Long.MAX_VALUE);
                return context -> new Duel(context, seed);
              });

  private final PolicyContext context;
  private final boolean weighted;
  private final long seed;
  private final Queues queues;
  private @Nullable Contest contest;
  private int fittedEntries;

  private Duel(PolicyContext context, long seed) {
    this.context = context;
    this.weighted = context.isWeighted();
    this.seed = seed;
    this.queues = new Queues(this, Setting.INITIAL, context.maximum());
    context.countHitsUpTo(PolicyContext.MAX_COUNTER);
  }

  @Override
  public void prepare(long hash, int weight) {
    queues.prepare((int) Hashing.mix(hash, seed), weight);
  }

  @Override
  public void insert(int slot) {
    queues.insert(slot);
    if (contest != null && contest.samples(queues.key(slot))) {
      context.watch(slot, true);
      hit(slot);
    }
  }

  @Override
  public void hit(int slot) {
    if (contest != null && contest.request(queues.key(slot), weight(slot))) {
      queues.adopt(contest.leader());
    }
  }

  @Override
  public void update(int slot, int oldWeight) {
    queues.reweigh(slot, weight(slot) - oldWeight);
  }

  @Override
  public void remove(int slot) {
    queues.remove(slot);
  }

  @Override
  public int evict() {
    if (queues.size() > fittedEntries + fittedEntries / 2) {
      fit(queues.size());
    }
    return queues.evict();
  }

  @Override
  public void resize(long maximum) {
    queues.resize(maximum);
    if (contest != null) {
      contest.resize(maximum);
    }
  }

  @Override
  public int slotCapacity() {
    return context.slotCapacity();
  }

  @Override
  public int weight(int slot) {
    return weighted ? context.weight(slot) : 1;
  }

  @Override
  public int takeHits(int slot) {
    int hits = context.counter(slot);
    if (hits > 0) {
      context.setCounter(slot, 0);
    }
    return hits;
  }

  private void fit(int entries) {
    fittedEntries = entries;
    queues.fitTables(entries);
    Setting leader = contest == null ? Setting.INITIAL : contest.leader();
    Contest fitted = new Contest(leader, context.maximum(), entries, weighted);
    queues.forEach(
        slot -> {
          boolean sampled = fitted.samples(queues.key(slot));
          context.watch(slot, sampled);
          if (sampled) {
            fitted.preload(queues.key(slot), weight(slot), context.counter(slot));
          }
        });
    contest = fitted;
  }
}
