package dev.winnow.integration;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** A Boot application that names nothing of Winnow's. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableCaching
class Shop {
  static ConfigurableApplicationContext start(String... properties) {
    return builder().properties(properties).run();
  }

  static SpringApplicationBuilder builder() {
    return new SpringApplicationBuilder(Shop.class)
        .web(WebApplicationType.NONE)
        .bannerMode(Banner.Mode.OFF)
        .logStartupInfo(false);
  }

  @Bean
  Prices prices() {
    return new Prices();
  }

  /** Each method caches by its key whatever the source gives. */
  public static class Prices {
    @Cacheable(cacheNames = "prices", key = "#p0")
    public String plain(String key, Supplier<String> source) {
      return source.get();
    }

    @Cacheable(cacheNames = "prices", key = "#p0", sync = true)
    public String sync(String key, Callable<String> source) throws Exception {
      return source.call();
    }

    @Cacheable(cacheNames = "prices", key = "#p0")
    public CompletableFuture<String> later(String key, CompletableFuture<String> source) {
      return source;
    }

    @Cacheable(cacheNames = "prices", key = "#p0", sync = true)
    public CompletableFuture<String> laterSync(String key, CompletableFuture<String> source) {
      return source;
    }

    @CacheEvict(cacheNames = "prices", key = "#p0")
    public void forget(String key) {}
  }
}
