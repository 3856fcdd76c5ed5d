package dev.winnow.internal.engine;

import dev.winnow.internal.table.Charge;
import dev.winnow.internal.table.Entry;
import dev.winnow.internal.time.Lifetime;
import dev.winnow.internal.time.TimedEntry;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One cache: its operations, wired to the state that they share. */
public final class Engine<K, V> {
  static {
    // Now, since a class whose initializer meets a stack overflow can never be used again.
    try {
      for (Class<?> type :
          List.of(
              Cause.class,
              Charge.class,
              Entry.class,
              Flight.class,
              Lifetime.class,
              TimedEntry.class,
              WaitGraph.class,
              Writes.When.class)) {
        MethodHandles.lookup().ensureInitialized(type);
      }
    } catch (IllegalAccessException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  public final Reads<K, V> reads;
  public final Writes<K, V> writes;
  public final Refreshes<K, V> refreshes;
  public final Pins<K, V> pins;
  public final Batches<K, V> batches;
  public final Loads<K, V> loads;
  public final AsyncLoads<K, V> asyncLoads;
  public final Capacity<K, V> capacity;
  public final ConcurrentMap<K, V> map;
  private final Core<K, V> core;

  public Engine(Settings<K, V> settings, @Nullable Reloader<K, V> reloader, Executor executor) {
    core = new Core<>(settings);
    refreshes = new Refreshes<>(core, reloader);
    reads = new Reads<>(core, refreshes);
    writes = new Writes<>(core, reads);
    pins = new Pins<>(core, reads);
    Landings<K, V> landings = new Landings<>(core);
    batches = new Batches<>(core, reads, writes, landings);
    loads = new Loads<>(core, reads, pins, landings, batches);
    asyncLoads = new AsyncLoads<>(core, reads, landings, batches, executor);
    capacity = new Capacity<>(core, settings);
    map = new MapView<>(core, reads, writes);
  }

  /** Returns the counts, or null if they are not recorded. */
  public @Nullable Statistics statistics() {
    return core.reporter.statistics;
  }

  public void cleanUp() {
    core.cleanUp();
  }
}
