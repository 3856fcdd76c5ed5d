package dev.winnow.spring;

import dev.winnow.micrometer.WinnowCacheMetrics;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Set;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.cache.CacheManager;
import org.springframework.cache.interceptor.CacheAspectSupport;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/**
 * Makes Winnow the cache of a Spring Boot application that has {@code @EnableCaching}, unless it
 * has its own manager or resolver, or sets {@code spring.cache.type}. It is public so that an
 * application can exclude it.
 */
@AutoConfiguration(
    beforeName = {
      "org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration", // Boot 3
      "org.springframework.boot.cache.autoconfigure.CacheAutoConfiguration" // Boot 4
    })
@SuppressWarnings("exports")
public final class WinnowAutoConfiguration {
  WinnowAutoConfiguration() {}

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnBean(CacheAspectSupport.class)
  @ConditionalOnMissingBean(value = CacheManager.class, name = "cacheResolver")
  @ConditionalOnExpression("'${spring.cache.type:}'.isEmpty()")
  @EnableConfigurationProperties(WinnowProperties.class)
  static class Manager {
    private static final String CAFFEINE_SPEC = "spring.cache.caffeine.spec";

    @Bean
    WinnowCacheManager cacheManager(WinnowProperties properties, Environment environment) {
      if (environment.containsProperty(CAFFEINE_SPEC)) {
        throw new IllegalStateException(
            "Winnow would ignore "
                + CAFFEINE_SPEC
                + "; move its settings to winnow.defaults, or set spring.cache.type=caffeine");
      }
      Set<String> listed =
          Binder.get(environment)
              .bind("spring.cache.cache-names", Bindable.setOf(String.class))
              .orElseGet(Set::of);
      WinnowCacheManager manager =
          new WinnowCacheManager(
              name ->
                  listed.isEmpty() || listed.contains(name) || properties.caches().containsKey(name)
                      ? properties.builderFor(name)
                      : null);
      // A wrong value is to stop start-up, and not the first request.
      var unused = properties.builderFor("");
      properties.caches().keySet().forEach(manager::getCache);
      listed.forEach(manager::getCache);
      return manager;
    }
  }

  /** Boot's own hook moved between versions 3 and 4, and misses caches built after start-up. */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterRegistry.class)
  static class Metrics {
    @Bean
    SmartInitializingSingleton winnowCacheMetrics(
        ListableBeanFactory beans, ObjectProvider<MeterRegistry> registries) {
      return () ->
          beans
              .getBeansOfType(WinnowCacheManager.class)
              .forEach(
                  (name, manager) ->
                      registries.ifUnique(registry -> bind(name, manager, registry)));
    }

    /** The tags are Boot's, since a registry may insist on the same ones for every cache. */
    private static void bind(String beanName, WinnowCacheManager manager, MeterRegistry registry) {
      String managerName = beanName.replaceFirst("(?i)(?<=.)cacheManager$", "");
      manager.observe(
          cache ->
              WinnowCacheMetrics.monitor(
                  registry,
                  cache.getNativeCache(),
                  cache.getName(),
                  "name",
                  cache.getName(),
                  "cache.manager",
                  managerName));
    }
  }
}
