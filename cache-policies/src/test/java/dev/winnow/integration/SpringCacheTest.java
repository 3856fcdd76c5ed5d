package dev.winnow.integration;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.ConfigurableApplicationContext;

/** Spring's annotations, in a real Boot application. */
@Timeout(60)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SpringCacheTest {
  private final ConfigurableApplicationContext shop =
      Shop.start("winnow.defaults.maximum-size=100");
  private final Shop.Prices prices = shop.getBean(Shop.Prices.class);
  private final Cache cache = shop.getBean(CacheManager.class).getCache("prices");

  @BeforeEach
  void empty() {
    cache.clear();
  }

  @AfterAll
  void stop() {
    shop.close();
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "first")
  void everyKindOfMethodSeesWhatAnyKindStored(String value) throws Exception {
    assertThat(prices.plain("a", () -> value)).isEqualTo(value);
    assertThat(prices.sync("b", () -> value)).isEqualTo(value);
    assertThat(prices.later("c", completedFuture(value))).isCompletedWithValue(value);
    assertThat(prices.laterSync("d", completedFuture(value))).isCompletedWithValue(value);

    for (String key : new String[] {"a", "b", "c", "d"}) {
      assertThat(prices.plain(key, () -> "second")).isEqualTo(value);
      assertThat(prices.sync(key, () -> "second")).isEqualTo(value);
      assertThat(prices.later(key, completedFuture("second"))).isCompletedWithValue(value);
      assertThat(prices.laterSync(key, completedFuture("second"))).isCompletedWithValue(value);
      prices.forget(key);
      assertThat(prices.plain(key, () -> "third")).isEqualTo("third");
    }
  }

  @Test
  void syncCallersShareOneCall() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    CompletableFuture<String> answer = new CompletableFuture<>();
    FutureTask<String> first =
        new FutureTask<>(
            () ->
                prices.sync(
                    "a",
                    () -> {
                      started.countDown();
                      return answer.get();
                    }));
    new Thread(first).start();
    started.await();
    FutureTask<String> second = new FutureTask<>(() -> prices.sync("a", () -> "second"));
    Thread waiter = new Thread(second);
    waiter.start();
    while (waiter.getState() == Thread.State.RUNNABLE) {
      Thread.sleep(1);
    }
    answer.complete("first");
    assertThat(first.get()).isEqualTo("first");
    assertThat(second.get()).isEqualTo("first");
  }

  @Test
  void syncFuturesShareOneCall() {
    CompletableFuture<String> answer = new CompletableFuture<>();
    CompletableFuture<String> first = prices.laterSync("a", answer);
    CompletableFuture<String> second = prices.laterSync("a", completedFuture("second"));
    assertThat(second).isNotDone();
    answer.complete("first");
    assertThat(first).isCompletedWithValue("first");
    assertThat(second).isCompletedWithValue("first");
  }

  @Test
  void aFailureReachesTheCallerAsItIsAndIsNotStored() {
    IOException failure = new IOException("down");
    assertThatThrownBy(
            () ->
                prices.sync(
                    "a",
                    () -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    assertThatThrownBy(prices.laterSync("a", failedFuture(failure))::join)
        .cause()
        .isSameAs(failure);
    assertThat(cache.get("a")).isNull();
  }

  @Test
  void conditionalOperationsSayWhatWasThere() {
    assertThat(cache.putIfAbsent("a", null)).isNull();
    assertThat(cache.putIfAbsent("a", "other").get()).isNull();
    assertThat(cache.evictIfPresent("a")).isTrue();
    assertThat(cache.evictIfPresent("a")).isFalse();
    assertThat(cache.invalidate()).isFalse();
    cache.put("a", "value");
    assertThat(cache.invalidate()).isTrue();
    assertThat(cache.get("a")).isNull();
  }
}
