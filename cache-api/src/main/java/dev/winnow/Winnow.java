package dev.winnow;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.state.Strength;
import dev.winnow.internal.time.Nanos;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyFactory;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds caches.
 *
 * <pre>{@code
 * LoadingCache<String, User> users = Winnow.newBuilder()
 *     .maximumSize(10_000)
 *     .expireAfterWrite(Duration.ofMinutes(10))
 *     .build(database::findUser);
 * }</pre>
 *
 * <p>A setting that takes a value can be given once. A wrong value throws {@link
 * IllegalArgumentException}, and settings that do not go together throw {@link
 * IllegalStateException}. Methods that narrow the types return this same builder.
 *
 * @param <K> the most general type of keys that the settings so far accept
 * @param <V> the most general type of values that they accept
 */
public final class Winnow<K, V> {
  private final BuilderSettings<K, V> plan = new BuilderSettings<>();

  private Winnow() {}

  /** Returns a builder of a cache that is unbounded, and whose entries do not expire. */
  public static Winnow<Object, Object> newBuilder() {
    return new Winnow<>();
  }

  /**
   * Returns a builder with the settings in one line of text, such as {@code
   * maximumSize=10000,policy=arc,expireAfterWrite=5m,recordStats}. Settings have the names of this
   * builder's methods, and a Caffeine specification reads the same here. A duration is a whole
   * number with a unit, from {@code ns} to {@code d}, or is in ISO 8601.
   *
   * @throws IllegalArgumentException if a setting is wrong, or is one that Winnow lacks
   */
  public static Winnow<Object, Object> from(String settings) {
    return SettingsText.parse(requireNonNull(settings, "settings"));
  }

  /**
   * Returns a builder with the settings of one specification, or of several together.
   *
   * @throws IllegalArgumentException if two of them give the same setting, or conflicting ones
   */
  // With one parameter, a call such as from(json.get("cache")) that infers its argument's type
  // would be ambiguous. The compiler tries a method of variable arity last.
  public static Winnow<Object, Object> from(WinnowSpec spec, WinnowSpec... more) {
    Winnow<Object, Object> builder = from(requireNonNull(spec, "spec").toParsableString());
    for (WinnowSpec each : more) {
      var unused = SettingsText.configure(builder, each.toParsableString());
    }
    return builder;
  }

  /** Bounds the number of entries, at every instant. With 0 nothing is stored. */
  public Winnow<K, V> maximumSize(long maximumSize) {
    plan.maximum = once("maximumSize", notNegative("maximumSize", maximumSize));
    return this;
  }

  /** Bounds the total weight that the {@link #weigher} gives, at every instant. */
  public Winnow<K, V> maximumWeight(long maximumWeight) {
    plan.maximum = once("maximumWeight", notNegative("maximumWeight", maximumWeight));
    return this;
  }

  /**
   * Turns away any value that is heavier than this, as one that cannot fit, so that it does not
   * push out many light ones. It needs {@link #maximumWeight}.
   */
  public Winnow<K, V> maximumEntryWeight(long maximumEntryWeight) {
    plan.maximumEntryWeight =
        once("maximumEntryWeight", notNegative("maximumEntryWeight", maximumEntryWeight));
    return this;
  }

  /** Weighs entries for {@link #maximumWeight}. */
  public <K1 extends K, V1 extends V> Winnow<K1, V1> weigher(
      Weigher<? super K1, ? super V1> weigher) {
    Winnow<K1, V1> self = narrow();
    self.plan.weigher = once("weigher", weigher)::weigh;
    return self;
  }

  /**
   * Tells policies such as {@code gdsf} what a miss on each entry costs, in any unit: a finite
   * number, 0 or more. The default is 1.
   */
  public <K1 extends K, V1 extends V> Winnow<K1, V1> cost(
      ToDoubleBiFunction<? super K1, ? super V1> cost) {
    Winnow<K1, V1> self = narrow();
    self.plan.cost = once("cost", cost);
    return self;
  }

  /**
   * Makes a load's duration, in milliseconds, the entry's {@link #cost}. The keys of a bulk load
   * share it equally. A value that is put has the cost function's cost.
   */
  public Winnow<K, V> costFromLoadTime() {
    plan.given.addFlag("costFromLoadTime");
    plan.costFromLoadTime = true;
    return this;
  }

  /**
   * Sets the hash by which policies remember keys and choose sets. The default is a {@code Long}
   * key's value, or else the hash code. Look-ups use {@code hashCode} all the same.
   */
  public <K1 extends K> Winnow<K1, V> keyHasher(ToLongFunction<? super K1> keyHasher) {
    Winnow<K1, V> self = narrow();
    self.plan.keyHasher = once("keyHasher", keyHasher);
    return self;
  }

  /** Sizes the hash table for this many entries from the start. */
  public Winnow<K, V> initialCapacity(int initialCapacity) {
    notNegative("initialCapacity", initialCapacity);
    plan.initialCapacity = once("initialCapacity", initialCapacity);
    return this;
  }

  /** Chooses the eviction policy, such as {@code Policies.lru()}. The default is {@code duel}. */
  public Winnow<K, V> policy(PolicyFactory policy) {
    plan.policy = once("policy", policy);
    return this;
  }

  /** Chooses the eviction policy by name, such as {@code "arc"} or {@code "luv(lambda=0.01)"}. */
  public Winnow<K, V> policy(String policy) {
    return policy(PolicyCatalog.installed().parse(requireNonNull(policy, "policy")));
  }

  /**
   * Holds keys through weak references, and compares them by identity. An entry whose key was
   * collected is never returned, counts in the size until it is removed, and goes to the {@link
   * #collectionListener}.
   */
  public Winnow<K, V> weakKeys() {
    plan.weakKeys = once("weakKeys", true);
    return this;
  }

  /**
   * Holds values through weak references, and compares them by identity. A pinned value is held
   * strongly. Collected entries go as with {@link #weakKeys}. Not for asynchronous caches.
   */
  public Winnow<K, V> weakValues() {
    once("weakValues", true);
    plan.values = Strength.WEAK;
    return this;
  }

  /** As {@link #weakValues}, with soft references, which are cleared when memory runs short. */
  public Winnow<K, V> softValues() {
    once("softValues", true);
    plan.values = Strength.SOFT;
    return this;
  }

  /** Makes entries expire this long after their value was stored. */
  public Winnow<K, V> expireAfterWrite(Duration duration) {
    plan.afterWrite = nanos("expireAfterWrite", duration);
    return this;
  }

  /** As {@link #expireAfterWrite(Duration)}. */
  public Winnow<K, V> expireAfterWrite(long duration, TimeUnit unit) {
    return expireAfterWrite(Duration.ofNanos(unit.toNanos(duration)));
  }

  /** Makes entries expire this long after they were last read or written. */
  public Winnow<K, V> expireAfterAccess(Duration duration) {
    plan.afterAccess = nanos("expireAfterAccess", duration);
    return this;
  }

  /** As {@link #expireAfterAccess(Duration)}. */
  public Winnow<K, V> expireAfterAccess(long duration, TimeUnit unit) {
    return expireAfterAccess(Duration.ofNanos(unit.toNanos(duration)));
  }

  /** Gives each entry its own lifetime, in place of the fixed ones. */
  public <K1 extends K, V1 extends V> Winnow<K1, V1> expireAfter(
      Expiry<? super K1, ? super V1> expiry) {
    Winnow<K1, V1> self = narrow();
    self.plan.expiry = once("expireAfter", expiry);
    return self;
  }

  /** Makes the first read this long after a write start a {@link LoadingCache#refresh}. */
  public Winnow<K, V> refreshAfterWrite(Duration duration) {
    if (duration.isNegative() || duration.isZero()) {
      throw new IllegalArgumentException("refreshAfterWrite must be positive, but got " + duration);
    }
    plan.refreshAfterWrite = nanos("refreshAfterWrite", duration);
    return this;
  }

  /** As {@link #refreshAfterWrite(Duration)}. */
  public Winnow<K, V> refreshAfterWrite(long duration, TimeUnit unit) {
    return refreshAfterWrite(Duration.ofNanos(unit.toNanos(duration)));
  }

  /** As {@link #refreshAfterWrite(Duration)}, with a time for each value. */
  public <K1 extends K, V1 extends V> Winnow<K1, V1> refreshAfter(
      BiFunction<? super K1, ? super V1, Duration> refreshTime) {
    Winnow<K1, V1> self = narrow();
    self.plan.refreshAfter = once("refreshAfter", refreshTime);
    return self;
  }

  /**
   * Shortens each expiry and refresh time that a write sets by a random share, so that entries
   * written together do not fall due together.
   *
   * @param fraction the largest share, from 0 to 1
   */
  public Winnow<K, V> jitter(double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new IllegalArgumentException("jitter must be from 0 to 1, but got " + fraction);
    }
    plan.jitter = once("jitter", fraction);
    return this;
  }

  /**
   * Keeps an expired value for this long, and returns it if a load of its key throws an exception.
   * Nothing else returns it. It counts toward the bound, and goes first when room is needed.
   */
  public Winnow<K, V> staleOnError(Duration duration) {
    plan.staleOnError = nanos("staleOnError", duration);
    return this;
  }

  /** Sets the source of time, as tests do. */
  public Winnow<K, V> ticker(Ticker ticker) {
    plan.ticker = once("ticker", ticker);
    return this;
  }

  /** Sets what wakes an idle cache for expiry. The default is {@link Scheduler#systemScheduler}. */
  public Winnow<K, V> scheduler(Scheduler scheduler) {
    plan.scheduler = once("scheduler", scheduler);
    return this;
  }

  /**
   * Sets where listeners, refreshes and asynchronous loads run. Without one, listeners run on the
   * calling thread, and the others in the common pool. Eviction never depends on it.
   */
  public Winnow<K, V> executor(Executor executor) {
    plan.executor = once("executor", executor);
    return this;
  }

  /** Sets the listener for every value that leaves. */
  public <K1 extends K, V1 extends V> Winnow<K1, V1> removalListener(
      RemovalListener<? super K1, ? super V1> listener) {
    Winnow<K1, V1> self = narrow();
    self.plan.removalListener = once("removalListener", listener);
    return self;
  }

  /**
   * Sets a listener for values that are evicted for room, expire or cannot fit. It runs on the
   * thread that evicted the value, before the removal listener, and the key gets no new value until
   * it returns. It must not write or load that key, or wait for a key that its thread is loading.
   *
   * <p>The key is not held for a pinned value, which the listener hears of at the last release, or
   * for the result of a load, a refresh or a future that is never stored.
   */
  public <K1 extends K, V1 extends V> Winnow<K1, V1> evictionListener(
      RemovalListener<? super K1, ? super V1> listener) {
    Winnow<K1, V1> self = narrow();
    self.plan.evictionListener = once("evictionListener", listener);
    return self;
  }

  /** Sets the listener for entries whose weak key, or weak or soft value, was collected. */
  public <K1 extends K, V1 extends V> Winnow<K1, V1> collectionListener(
      CollectionListener<? super K1, ? super V1> listener) {
    Winnow<K1, V1> self = narrow();
    self.plan.collectionListener = once("collectionListener", listener);
    return self;
  }

  /** Makes the cache keep {@linkplain Cache#stats statistics}. */
  public Winnow<K, V> recordStats() {
    plan.given.addFlag("recordStats");
    plan.statsCounter = ConcurrentStatsCounter::new;
    return this;
  }

  /**
   * Makes each cache keep its statistics in a counter from the supplier. What that throws is
   * logged.
   */
  public Winnow<K, V> recordStats(Supplier<? extends StatsCounter> statsCounterSupplier) {
    plan.statsCounter = once("recordStats(supplier)", statsCounterSupplier);
    return this;
  }

  /**
   * Writes the cache's requests to a recorder's file, for {@code winnow advise}. The builder can
   * then build only one cache.
   *
   * @throws IllegalStateException if the recorder is closed, or was given to another builder
   */
  public Winnow<K, V> recorder(Recorder recorder) {
    plan.requestLog = once("recorder", recorder).attach(plan);
    return this;
  }

  /** Returns a new cache. */
  public <K1 extends K, V1 extends @Nullable V> Cache<K1, V1> build() {
    return new LocalCache<>(this.<K1, V1>narrow().plan.newEngine(null, false));
  }

  /** Returns a new cache that loads what it lacks. */
  public <K1 extends K, V1 extends @Nullable V> LoadingCache<K1, V1> build(
      CacheLoader<? super K1, V1> loader) {
    requireNonNull(loader, "loader");
    return new LocalLoadingCache<>(this.<K1, V1>narrow().plan.newEngine(loader, false), loader);
  }

  /** Returns a new cache of futures. */
  public <K1 extends K, V1 extends @Nullable V> AsyncCache<K1, V1> buildAsync() {
    return new LocalAsyncCache<>(this.<K1, V1>narrow().plan.newEngine(null, true));
  }

  /** Returns a new cache of futures that runs the loader on its executor. */
  @SuppressWarnings("overloads") // Lambdas for the two differ in their number of parameters.
  public <K1 extends K, V1 extends @Nullable V> AsyncLoadingCache<K1, V1> buildAsync(
      CacheLoader<? super K1, V1> loader) {
    return buildAsync((AsyncCacheLoader<? super K1, V1>) loader);
  }

  /** Returns a new cache of futures that loads what it lacks. */
  @SuppressWarnings("overloads")
  public <K1 extends K, V1 extends @Nullable V> AsyncLoadingCache<K1, V1> buildAsync(
      AsyncCacheLoader<? super K1, V1> loader) {
    requireNonNull(loader, "loader");
    return new LocalAsyncLoadingCache<>(this.<K1, V1>narrow().plan.newEngine(loader, true), loader);
  }

  /** Returns the settings so far, such as {@code Winnow{maximumSize=100, weakKeys}}. */
  @Override
  public String toString() {
    return "Winnow{" + plan.given + "}";
  }

  BuilderSettings<K, V> settings() {
    return plan;
  }

  private <T> T once(String setting, T value) {
    requireNonNull(value, setting);
    plan.given.add(setting, value);
    return value;
  }

  private long nanos(String setting, Duration duration) {
    long nanos = Nanos.of(setting, requireNonNull(duration, setting));
    once(setting, duration);
    return nanos;
  }

  private static long notNegative(String setting, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(setting + " must be 0 or more, but got " + value);
    }
    return value;
  }

  @SuppressWarnings("unchecked")
  private <K1 extends K, V1 extends V> Winnow<K1, V1> narrow() {
    return (Winnow<K1, V1>) this;
  }
}
