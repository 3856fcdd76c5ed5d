package dev.winnow.internal.engine;

import dev.winnow.internal.events.Cause;
import dev.winnow.internal.events.Nesting;
import dev.winnow.internal.events.RequestLog;
import dev.winnow.internal.events.Statistics;
import dev.winnow.internal.loading.AsyncLoads;
import dev.winnow.internal.loading.FutureMappings;
import dev.winnow.internal.loading.LoadSteps;
import dev.winnow.internal.loading.Loads;
import dev.winnow.internal.loading.Lookups;
import dev.winnow.internal.loading.Refreshes;
import dev.winnow.internal.loading.Reloader;
import dev.winnow.internal.maintenance.Housekeeping;
import dev.winnow.internal.maintenance.Maintenance;
import dev.winnow.internal.map.Claims;
import dev.winnow.internal.map.Computes;
import dev.winnow.internal.map.Inspection;
import dev.winnow.internal.map.Parts;
import dev.winnow.internal.map.Pins;
import dev.winnow.internal.map.Reads;
import dev.winnow.internal.map.Store;
import dev.winnow.internal.map.When;
import dev.winnow.internal.map.Writes;
import dev.winnow.internal.state.Charge;
import dev.winnow.internal.state.Claim;
import dev.winnow.internal.state.Damage;
import dev.winnow.internal.state.Entries;
import dev.winnow.internal.state.Flight;
import dev.winnow.internal.state.PinnedValue;
import dev.winnow.internal.state.Refresh;
import dev.winnow.internal.state.WaitGraph;
import dev.winnow.internal.table.Classes;
import dev.winnow.internal.table.Table;
import dev.winnow.internal.time.Deadlines;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.Lifetimes;
import dev.winnow.internal.time.RenewableEntry;
import dev.winnow.internal.time.TimeToLive;
import dev.winnow.internal.view.FutureMapView;
import dev.winnow.internal.view.MapView;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One cache: its operations, each wired to the lower ones that it uses. */
public final class Engine<K, V> {
  static {
    Classes.initialize(
        MethodHandles.lookup(),
        Cause.class,
        Charge.class,
        Claim.class,
        Flight.class,
        Flight.Ending.class,
        Lifetime.class,
        Nesting.class,
        PinnedValue.class,
        Refresh.class,
        RequestLog.class,
        Statistics.class,
        TimeToLive.class,
        Maintenance.Insertion.class,
        PinnedValue.Place.class,
        RenewableEntry.class,
        WaitGraph.class,
        When.class);
  }

  private final Parts<K, V> parts;
  private final Executor executor;
  private final Claims<K, V> claims;
  private final Reads<K, V> reads;
  private final Store<K, V> store;
  private final Writes<K, V> writes;

  private final Pins<K, V> pins;
  private final @Nullable Refreshes<K, V> refreshes;
  private final Lookups<K, V> lookups;
  private final LoadSteps<K, V> loadSteps;
  private final Loads<K, V> loads;

  /** Made when first asked for. Threads may race for that, since it has no state of its own. */
  private @Nullable ConcurrentMap<K, V> map;

  /**
   * Creates an empty cache.
   *
   * @param reloader null if the cache has no loader
   */
  public Engine(Settings<K, V> settings, @Nullable Reloader<K, V> reloader) {
    parts = partsOf(settings);
    executor = settings.executor();
    claims = new Claims<>(parts);
    reads = new Reads<>(parts, claims);
    store = new Store<>(parts, claims);
    writes = new Writes<>(parts, claims, reads, store);

    pins = new Pins<>(parts, claims);
    refreshes =
        reloader == null ? null : new Refreshes<>(parts, claims, reads, store, reloader, executor);
    lookups = new Lookups<>(parts, reads, settings.time().refreshes() ? refreshes : null);
    loadSteps = new LoadSteps<>(parts, claims, store, pins);
    loads = new Loads<>(parts, lookups, loadSteps, pins);
  }

  private static <K, V> Parts<K, V> partsOf(Settings<K, V> settings) {
    int capacity = (int) Math.min(settings.initialCapacity(), settings.limits().maximum());
    Table table = new Table(capacity, settings.tuning().segmentBuckets());
    Deadlines deadlines = new Deadlines(settings.time());
    Lifetimes<K, V> lifetimes = new Lifetimes<>(settings.time(), deadlines);
    Entries<K, V> entries =
        new Entries<>(table, deadlines, lifetimes, settings.weakKeys(), settings.values());
    Damage damage = new Damage();
    Maintenance maintenance =
        new Maintenance(
            settings.limits(),
            settings.tuning().batching(),
            settings.time().scheduler(),
            table,
            entries,
            deadlines,
            settings.events(),
            damage);
    return new Parts<>(
        table,
        entries,
        deadlines,
        lifetimes,
        settings.charges(),
        settings.events(),
        maintenance,
        damage);
  }

  public Parts<K, V> parts() {
    return parts;
  }

  public Maintenance maintenance() {
    return parts.maintenance();
  }

  public Housekeeping housekeeping() {
    return parts.maintenance().housekeeping();
  }

  public Reads<K, V> reads() {
    return reads;
  }

  public Writes<K, V> writes() {
    return writes;
  }

  public Computes<K, V> computes() {
    return new Computes<>(parts, claims, reads, store);
  }

  public Pins<K, V> pins() {
    return pins;
  }

  public Lookups<K, V> lookups() {
    return lookups;
  }

  public Loads<K, V> loads() {
    return loads;
  }

  /** Returns null if the cache has no loader. */
  public @Nullable Refreshes<K, V> refreshes() {
    return refreshes;
  }

  public ConcurrentMap<K, V> map() {
    ConcurrentMap<K, V> view = map;
    if (view == null) {
      view = new MapView<>(parts, lookups, reads, writes, computes());
      map = view;
    }
    return view;
  }

  public Executor executor() {
    return executor;
  }

  // What only some caches need is made for them, once.

  public Inspection<K, V> newInspection() {
    return new Inspection<>(parts, claims);
  }

  public AsyncLoads<K, V> newAsyncLoads() {
    return new AsyncLoads<>(parts, claims, lookups, loadSteps, executor);
  }

  public FutureMappings<K, V> newFutureMappings(AsyncLoads<K, V> asyncLoads) {
    return new FutureMappings<>(parts, claims, store, writes, computes(), asyncLoads);
  }

  public ConcurrentMap<K, CompletableFuture<V>> newFutureMap(FutureMappings<K, V> mappings) {
    return new FutureMapView<>(parts, lookups, writes, mappings);
  }
}
