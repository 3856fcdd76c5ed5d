package dev.winnow.proof;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.winnow.AsyncCacheLoader;
import dev.winnow.AsyncLoadingCache;
import dev.winnow.Expiry;
import dev.winnow.Scheduler;
import dev.winnow.Winnow;
import dev.winnow.proof.Model.Pending;
import dev.winnow.proof.ModelStore.Report;
import dev.winnow.proof.Setup.Value;
import java.time.Duration;
import java.util.function.Consumer;

/** Builds the real cache that a model is compared with. */
final class Subject {
  private Subject() {}

  /** The cache takes its time from the model. Its own loader is called only for refreshes. */
  static AsyncLoadingCache<Integer, Value> build(
      Setup setup, Model model, Consumer<Pending> onRefresh) {
    Winnow<Integer, Value> builder =
        Winnow.newBuilder()
            .recordStats()
            .ticker(() -> setup.origin() + SECONDS.toNanos(model.now))
            .scheduler(Scheduler.disabledScheduler())
            .staleOnError(Duration.ofSeconds(setup.grace()))
            .removalListener(
                (key, value, cause) -> model.store.heard.add(new Report(key, value, cause)));
    if (setup.bound() == Setup.Bound.SIZE) {
      builder.maximumSize(setup.maximum()).policy(setup.policy());
    } else if (setup.bound() == Setup.Bound.WEIGHT) {
      builder.maximumWeight(setup.maximum()).policy(setup.policy());
      builder.weigher((key, value) -> value.weight());
    }
    if (setup.timing().afterWrite()) {
      builder.expireAfterWrite(Setup.AFTER_WRITE, SECONDS);
    }
    if (setup.timing().afterAccess()) {
      builder.expireAfterAccess(Setup.AFTER_ACCESS, SECONDS);
    }
    if (setup.timing() == Setup.Timing.PER_ENTRY) {
      builder.expireAfter(new OwnLife());
    }
    if (setup.refreshes()) {
      builder.refreshAfterWrite(Setup.REFRESH_AFTER, SECONDS);
    }
    AsyncCacheLoader<Integer, Value> loader =
        (key, executor) -> {
          Pending refresh = new Pending(key);
          onRefresh.accept(refresh);
          return refresh.source;
        };
    return builder.buildAsync(loader);
  }

  private static final class OwnLife implements Expiry<Integer, Value> {
    @Override
    public long expireAfterCreate(Integer key, Value value, long time) {
      return SECONDS.toNanos(value.life());
    }

    @Override
    public long expireAfterUpdate(Integer key, Value value, long time, long left) {
      return value.restartsOnUpdate() ? SECONDS.toNanos(value.life()) : left;
    }

    @Override
    public long expireAfterRead(Integer key, Value value, long time, long left) {
      return value.restartsOnRead() ? SECONDS.toNanos(value.life() + 1) : left;
    }
  }
}
