package dev.winnow.behaviour;

import static dev.winnow.RemovalCause.EXPIRED;
import static dev.winnow.RemovalCause.SIZE;
import static dev.winnow.behaviour.Rig.fill;
import static dev.winnow.behaviour.Rig.removal;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.winnow.AsyncCache;
import dev.winnow.Cache;
import dev.winnow.Pin;
import dev.winnow.Winnow;
import dev.winnow.behaviour.Rig.Removal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@Behaviour
class EvictionListenerTest {
  private final Queue<Removal> evictions = new ConcurrentLinkedQueue<>();
  private final Gate gate = new Gate();
  private volatile Consumer<Object> onEviction = key -> {};

  private Winnow<Object, Object> evicting(Winnow<Object, Object> builder) {
    return builder.evictionListener(
        (key, value, cause) -> {
          evictions.add(removal(key, value, cause));
          onEviction.accept(key);
        });
  }

  private void holdEvictionOf(Object held) {
    onEviction =
        key -> {
          if (key.equals(held)) {
            gate.pass(key);
          }
        };
  }

  @EachCache
  void itHearsOnlyOfEvictionAndExpiryAndBeforeTheRemovalListener(Rig rig) {
    Cache<Object, Object> cache = rig.build(evicting(rig.sized(1)));
    List<Integer> heardEarlier = new ArrayList<>();
    rig.onRemoval = removal -> heardEarlier.add(evictions.size());
    cache.put(1, "replaced");
    cache.put(1, "evicted");
    cache.put(2, "removed");
    cache.invalidate(2);
    cache.put(3, "expired", ofSeconds(1));
    rig.advance(1);
    cache.cleanUp();
    assertThat(evictions)
        .containsExactly(removal(1, "evicted", SIZE), removal(3, "expired", EXPIRED));
    assertThat(heardEarlier).containsExactly(0, 1, 1, 2);
  }

  @EachWeighingCache
  void itHearsOfValuesThatAreTurnedAway(Rig rig) {
    Cache<Object, Object> cache = rig.build(evicting(rig.weighted(10)));
    cache.put(1, 11);
    cache.put(2, 1, Duration.ZERO);
    assertThat(evictions).containsExactly(removal(1, 11, SIZE), removal(2, 1, EXPIRED));
  }

  @EachWeighingCache
  void theKeyOfAWrittenValueThatIsTurnedAwayGetsNoNewOneUntilItReturns(Rig rig) {
    Cache<Object, Object> cache = rig.build(evicting(rig.weighted(10)));
    List.of("overwritten", "computed", "shortened", "same").forEach(key -> cache.put(key, 1));
    assertHeldWhileTurnedAway(cache, "new", key -> cache.put(key, 11));
    assertHeldWhileTurnedAway(cache, "overwritten", key -> cache.put(key, 11));
    assertHeldWhileTurnedAway(cache, "computed", key -> cache.asMap().merge(key, 10, (a, b) -> 11));
    assertHeldWhileTurnedAway(cache, "brief", key -> cache.put(key, 2, Duration.ZERO));
    assertHeldWhileTurnedAway(cache, "shortened", key -> cache.put(key, 2, Duration.ZERO));
    assertHeldWhileTurnedAway(cache, "same", key -> cache.put(key, 1, Duration.ZERO));
    assertThat(evictions).hasSize(6);
    assertThat(rig.removals)
        .filteredOn(removal -> removal.cause().wasEvicted())
        .containsExactlyElementsOf(evictions);
  }

  @EachWeighingCache
  void itHearsOfALoadedValueThatIsTurnedAwayOnceTheWholeLoadHasEnded(Rig rig) {
    Rig.Loading loading = rig.loading(evicting(rig.weighted(10)), key -> key);
    List<Object> seen = new ArrayList<>();
    onEviction = key -> seen.add(loading.get(1));
    assertThat(loading.getAll(11, 1)).containsOnlyKeys(11, 1);
    assertThat(seen).containsExactly(1);
  }

  @Test
  void aFutureWhoseValueIsTurnedAwayLeavesItsKeyFreeForItsStages() {
    Rig rig = new Rig(Rig.Kind.DEFAULT, Rig.Style.ASYNC);
    AsyncCache<Object, Object> cache = evicting(rig.weighted(10)).buildAsync();
    CompletableFuture<Object> source = new CompletableFuture<>();
    CompletableFuture<Object> stage =
        cache
            .get(1, (key, executor) -> source)
            .thenApply(value -> Task.run(() -> cache.synchronous().put(1, "new")).result());
    source.complete(11);
    assertThat(stage).isCompleted();
    assertThat(cache.synchronous().getIfPresent(1)).isEqualTo("new");
    assertThat(evictions).containsExactly(removal(1, 11, SIZE));
  }

  @EachPolicy
  void oneThatWaitsForTheFutureBatchThatEvictedFailsAndDoesNotHang(Rig rig) {
    AsyncCache<Object, Object> cache = evicting(rig.sized(1)).buildAsync();
    cache.synchronous().put("victim", 0);
    List<Throwable> failures = new ArrayList<>();
    onEviction =
        key -> {
          if (key.equals("victim")) {
            failures.add(catchThrowable(() -> cache.synchronous().get(2, absent -> "own")));
          }
        };
    CompletableFuture<Map<Object, Object>> source = new CompletableFuture<>();
    CompletableFuture<Map<Object, Object>> all =
        cache.getAll(List.of(1, 2), (keys, executor) -> source);
    Task.start(() -> source.complete(Map.of(1, "one", 2, "two"))).result();
    assertThat(all).isCompletedWithValue(Map.of(1, "one", 2, "two"));
    assertThat(failures).singleElement().isInstanceOf(IllegalStateException.class);
  }

  private void assertHeldWhileTurnedAway(
      Cache<Object, Object> cache, Object key, Consumer<Object> write) {
    Gate listener = new Gate();
    onEviction = listener::pass;
    Task<Object> first = listener.hold(Executors.callable(() -> write.accept(key)));
    Task<Object> second = Task.blocked(() -> cache.asMap().put(key, 1));
    assertThat(cache.policy().getIfPresentQuietly(key)).isNull();
    listener.open();
    first.result();
    second.result();
    assertThat(cache.policy().getIfPresentQuietly(key)).isEqualTo(1);
  }

  @EachPolicy
  void itHearsOfAValueThatGoesStaleJustAsAComputeBeginsBeforeTheResultIsStored(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(8).staleOnError(ofSeconds(60))).build();
    List<Object> seen = new ArrayList<>();
    onEviction = key -> seen.add(cache.policy().getIfPresentQuietly(key));
    cache.put(1, "first", Duration.ZERO);
    // The load keeps the key's entry in place while the compute removes the first value.
    Task<Object> load = gate.hold(() -> cache.get(1, key -> gate.pass(null)));
    rig.onRemoval =
        removal -> {
          if (removal.value().equals("first")) {
            cache.put(1, "second", Duration.ZERO);
          }
        };
    cache.asMap().compute(1, (key, old) -> "computed");
    gate.open();
    load.result();
    assertThat(evictions).extracting(Removal::value).containsExactly("first", "second");
    assertThat(seen).containsOnlyNulls();
    assertThat(cache.getIfPresent(1)).isEqualTo("computed");
  }

  @EachPolicy
  void itRunsOnTheEvictingThreadAlthoughThereIsAnExecutor(Rig rig) {
    List<Thread> threads = new ArrayList<>();
    onEviction = key -> threads.add(Thread.currentThread());
    fill(evicting(rig.sized(1).executor(task -> {})).build(), 2);
    assertThat(threads).containsExactly(Thread.currentThread());
    assertThat(rig.removals).isEmpty();
  }

  @EachPolicy
  void itsKeyGetsNoNewValueUntilItReturnsButOtherKeysDo(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(8)).build();
    cache.put(1, "old", ofSeconds(1));
    rig.advance(1);
    holdEvictionOf(1);
    Task<Object> evictor = gate.hold(Executors.callable(cache::cleanUp));
    List<Task<Object>> writers =
        List.of(
            Task.blocked(() -> cache.asMap().put(1, "new")),
            Task.blocked(() -> cache.get(1, key -> "new")),
            Task.blocked(() -> cache.asMap().computeIfAbsent(1, key -> "new")));
    cache.put(2, "other");
    cache.cleanUp();
    assertThat(cache.getIfPresent(1)).isNull();
    assertThat(cache.asMap()).containsOnlyKeys(2);
    gate.open();
    evictor.result();
    writers.forEach(Task::result);
    assertThat(cache.getIfPresent(1)).isEqualTo("new");
  }

  @EachPolicy
  void itHearsOfAnExpiredValueBeforeItsKeyIsWrittenAgain(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(8).expireAfterWrite(ofSeconds(1))).build();
    List<Object> seen = new ArrayList<>();
    onEviction = key -> seen.add(cache.policy().getIfPresentQuietly(key));
    cache.put(1, "first");
    for (Runnable write :
        List.<Runnable>of(
            () -> cache.put(1, "put"),
            () -> cache.get(1, key -> "loaded"),
            () -> cache.asMap().compute(1, (key, old) -> "computed"))) {
      rig.advance(1);
      write.run();
    }
    assertThat(evictions).extracting(Removal::value).containsExactly("first", "put", "loaded");
    assertThat(seen).containsOnlyNulls();
  }

  @EachPolicy
  void aPinnedValueThatExpiresIsHeardOfAtItsLastRelease(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(8).expireAfterWrite(ofSeconds(1))).build();
    try (Pin<Object> pin = cache.pin(1, key -> "pinned")) {
      rig.advance(1);
      cache.cleanUp();
      assertThat(evictions).isEmpty();
    }
    assertThat(evictions).containsExactly(removal(1, "pinned", EXPIRED));
  }

  @EachPolicy
  void oneThatThrowsOrWritesItsOwnKeyIsLoggedAndLeavesTheKeyFree(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(1)).build();
    cache.put(0, 0);
    onEviction =
        key -> {
          throw new Outage();
        };
    assertThat(Warnings.during(() -> cache.put(1, 1))).hasSize(1);
    onEviction = key -> cache.put(key, "again");
    assertThat(Warnings.during(() -> cache.put(0, 0))).hasSize(1);
    onEviction = key -> {};
    cache.put(1, 1);
    assertThat(rig.removals).extracting(Removal::value).containsExactly(0, 1, 0);
  }

  @EachPolicy
  void keysThatExpireTogetherMayInvalidateEachOther(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(8).expireAfterWrite(ofSeconds(1))).build();
    onEviction = key -> cache.invalidate((int) key ^ 1);
    fill(cache, 2);
    rig.advance(1);
    assertThat(Warnings.during(cache::cleanUp)).isEmpty();
    assertThat(evictions).containsExactlyInAnyOrder(removal(0, 0, EXPIRED), removal(1, 1, EXPIRED));
  }

  @EachPolicy
  void listenersOnTwoThreadsMayInvalidateEachOthersKeys(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(8).expireAfterWrite(ofSeconds(1))).build();
    onEviction = key -> cache.invalidate(gate.pass((int) key ^ 1));
    fill(cache, 2);
    rig.advance(1);
    List<Task<Object>> readers =
        Stream.of(0, 1).map(key -> gate.hold(() -> cache.getIfPresent(key))).toList();
    assertThat(
            Warnings.during(
                () -> {
                  gate.open();
                  readers.forEach(Task::result);
                }))
        .isEmpty();
  }

  @Test
  void eachOfManyVictimsOfOnePutMayInvalidateTheNext() {
    int count = 20_000;
    Rig rig = new Rig(Rig.Kind.WATCHING, Rig.Style.MANUAL);
    Cache<Object, Object> cache = evicting(rig.weighted(count)).build();
    AtomicInteger finished = new AtomicInteger();
    onEviction =
        key -> {
          cache.invalidate((int) key + 1);
          finished.incrementAndGet();
        };
    IntStream.range(0, count).forEach(key -> cache.put(key, 1));
    assertThat(Warnings.during(() -> cache.put(-5, count))).isEmpty();
    assertThat(List.of(evictions.size(), finished.get(), rig.removals.size())).containsOnly(count);
  }

  @EachPolicy
  void aSlowOneDoesNotHoldUpTheFuturesOfTheValueThatEvicted(Rig rig) {
    AsyncCache<Object, Object> cache = evicting(rig.sized(1)).buildAsync();
    cache.synchronous().put(0, 0);
    holdEvictionOf(0);
    CompletableFuture<Object> source = new CompletableFuture<>();
    CompletableFuture<Object> caller = cache.get(1, (key, executor) -> source);
    Task<Boolean> completer = gate.hold(() -> source.complete("value"));
    assertThat(caller).isCompletedWithValue("value");
    gate.open();
    completer.result();
  }

  @EachPolicy
  void itMayAskForAKeyWhoseLoadWaitsForTheValueThatEvicted(Rig rig) {
    Cache<Object, Object> cache = evicting(rig.sized(1)).build();
    cache.put("victim", 0);
    onEviction =
        key -> {
          if (key.equals("victim")) {
            cache.get("outer", absent -> "own");
          }
        };
    Task<Object> inner = gate.hold(() -> cache.get("inner", key -> gate.pass("value")));
    Task<Object> outer =
        Task.blocked(() -> cache.get("outer", key -> cache.get("inner", absent -> "again")));
    assertThat(
            Warnings.during(
                () -> {
                  gate.open();
                  assertThat(List.of(inner.result(), outer.result())).containsOnly("value");
                }))
        .isEmpty();
  }
}
