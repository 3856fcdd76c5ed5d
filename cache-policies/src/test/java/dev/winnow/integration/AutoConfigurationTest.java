package dev.winnow.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.Cache;
import dev.winnow.Winnow;
import dev.winnow.spring.WinnowCacheManager;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.support.NoOpCacheManager;
import org.springframework.context.ApplicationContext;

/** The auto-configuration, found as Boot finds it. */
class AutoConfigurationTest {
  private final ApplicationContextRunner shop =
      new ApplicationContextRunner().withUserConfiguration(Shop.class);

  private static Cache<?, ?> cache(ApplicationContext context, String name) {
    return (Cache<?, ?>) context.getBean(CacheManager.class).getCache(name).getNativeCache();
  }

  @Test
  void aNamedCacheOverridesTheDefaults() {
    shop.withPropertyValues(
            "winnow.defaults.maximum-size=100",
            "winnow.defaults.policy=arc",
            "winnow.caches.userProfiles.maximum-size=7",
            "winnow.caches[by.dots].policy=luv(lambda=0.01)",
            "winnow.caches.prices.expire-after-write=0s")
        .run(
            context -> {
              assertThat(context.getBean(CacheManager.class).getCacheNames())
                  .containsExactlyInAnyOrder("userProfiles", "by.dots", "prices");
              assertThat(cache(context, "userProfiles").maximum()).isEqualTo(7);
              assertThat(cache(context, "userProfiles").evictionPolicy().get()).hasToString("arc");
              assertThat(cache(context, "by.dots").evictionPolicy().get().name()).isEqualTo("luv");
              assertThat(cache(context, "other").maximum()).isEqualTo(100);
              Shop.Prices prices = context.getBean(Shop.Prices.class);
              prices.plain("a", () -> "expires at once");
              assertThat(prices.plain("a", () -> "new")).isEqualTo("new");
            });
  }

  @Test
  void listedNamesAreTheOnlyOnes() {
    shop.withPropertyValues("spring.cache.cache-names=a,b")
        .run(
            context -> {
              CacheManager manager = context.getBean(WinnowCacheManager.class);
              assertThat(manager.getCache("c")).isNull();
              assertThat(manager.getCacheNames()).containsExactlyInAnyOrder("a", "b");
            });
  }

  @ParameterizedTest
  @CsvSource({
    "winnow.defaults.maximum-sise=5, winnow.defaults.maximum-sise",
    "winnow.caches.users.polcy=lru, winnow.caches.users.polcy",
    "winnow.caches.users.maximum-size=many, winnow.caches.users.maximum-size",
    "winnow.defaults.maximum-size=-1, winnow.defaults.maximum-size=-1",
    "winnow.defaults.policy=lur, winnow.defaults.policy=lur: Unknown policy",
    "winnow.defaults.policy=lru, winnow.defaults.policy=lru: A policy needs a bound",
    "winnow.caches.users.policy=lru, winnow.caches.users.policy=lru: A policy needs a bound",
    "winnow.caches.users.expire-after-write=soon, winnow.caches.users.expire-after-write",
    "winnow.caches.users.expire-after-access=-1s, winnow.caches.users.expire-after-access",
    "spring.cache.caffeine.spec=maximumSize=5, would ignore spring.cache.caffeine.spec"
  })
  void aWrongPropertyStopsStartUpAndIsNamed(String property, String message) {
    shop.withPropertyValues(property)
        .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
  }

  @Test
  void backsOffForTheApplicationsOwnManager() {
    shop.withBean(CacheManager.class, ConcurrentMapCacheManager::new)
        .run(
            context ->
                assertThat(context).hasNotFailed().doesNotHaveBean(WinnowCacheManager.class));
  }

  @Test
  void backsOffForAnotherCacheType() {
    shop.withPropertyValues("spring.cache.type=none")
        .run(
            context ->
                assertThat(context)
                    .getBean(CacheManager.class)
                    .isInstanceOf(NoOpCacheManager.class));
  }

  @Test
  void runsWithoutMicrometer() {
    shop.withClassLoader(new FilteredClassLoader("io.micrometer.core"))
        .run(
            context ->
                assertThat(context)
                    .hasSingleBean(WinnowCacheManager.class)
                    .doesNotHaveBean("winnowCacheMetrics"));
  }

  @Test
  void registersMetersForEarlyAndLateCaches() {
    shop.withBean(SimpleMeterRegistry.class)
        .withPropertyValues("winnow.caches.early.maximum-size=5")
        .run(
            context -> {
              for (int i = 0; i < 3; i++) {
                context.getBean(Shop.Prices.class).plain("a", () -> "value");
              }
              MeterRegistry registry = context.getBean(MeterRegistry.class);
              assertThat(registry.get("cache.size").tag("cache", "early").gauge().value()).isZero();
              var hits =
                  registry
                      .get("cache.gets")
                      .tags("cache", "prices", "name", "prices", "result", "hit")
                      .tag("cache.manager", "cacheManager");
              assertThat(hits.functionCounter().count()).isEqualTo(2);
            });
  }

  @Test
  void registersMetersForAManagerThatTheApplicationBuilt() {
    shop.withBean(SimpleMeterRegistry.class)
        .withBean(
            "ownCacheManager",
            WinnowCacheManager.class,
            () -> new WinnowCacheManager(name -> Winnow.from("maximumSize=3")))
        .run(
            context -> {
              context.getBean(Shop.Prices.class).plain("a", () -> "value");
              var size = context.getBean(MeterRegistry.class).get("cache.size");
              assertThat(size.tag("cache.manager", "own").gauge().value()).isEqualTo(1);
            });
  }
}
