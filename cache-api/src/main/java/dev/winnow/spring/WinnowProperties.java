package dev.winnow.spring;

import dev.winnow.Winnow;
import dev.winnow.spi.PolicyCatalog;
import dev.winnow.spi.PolicyFactory;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code winnow.*} properties. A named cache takes each setting that it lacks from defaults.
 */
@ConfigurationProperties(prefix = "winnow", ignoreUnknownFields = false)
record WinnowProperties(
    @DefaultValue Settings defaults, @DefaultValue Map<String, Settings> caches) {

  record Settings(
      @Nullable Long maximumSize,
      @Nullable String policy,
      @Nullable Duration expireAfterWrite,
      @Nullable Duration expireAfterAccess,
      @Nullable Double jitter,
      @Nullable Integer initialCapacity,
      @Nullable Boolean recordStats) {}

  /**
   * Returns the builder for a cache.
   *
   * @throws IllegalArgumentException that names the property that is wrong
   */
  Winnow<Object, Object> builderFor(String cache) {
    Winnow<Object, Object> builder = Winnow.newBuilder();
    apply(cache, "maximum-size", Settings::maximumSize, builder::maximumSize);
    apply(cache, "expire-after-write", Settings::expireAfterWrite, builder::expireAfterWrite);
    apply(cache, "expire-after-access", Settings::expireAfterAccess, builder::expireAfterAccess);
    apply(cache, "jitter", Settings::jitter, builder::jitter);
    apply(cache, "initial-capacity", Settings::initialCapacity, builder::initialCapacity);
    apply(cache, "policy", Settings::policy, policy -> setPolicy(builder, cache, policy));
    return Boolean.FALSE.equals(value(cache, Settings::recordStats))
        ? builder
        : builder.recordStats();
  }

  private void setPolicy(Winnow<Object, Object> builder, String cache, String text) {
    PolicyFactory policy = PolicyCatalog.installed().parse(text);
    Long maximum = value(cache, Settings::maximumSize);
    if (maximum != null) {
      policy.checkSupports(maximum, false);
      builder.policy(policy);
    } else if (caches.containsKey(cache) || caches.isEmpty()) {
      // A default policy may be meant only for the named caches, which have sizes of their own.
      throw new IllegalArgumentException("A policy needs a bound; set maximum-size too");
    }
  }

  private <T> void apply(
      String cache, String setting, Function<Settings, @Nullable T> getter, Consumer<T> setter) {
    T value = value(cache, getter);
    try {
      if (value != null) {
        setter.accept(value);
      }
    } catch (IllegalArgumentException e) {
      String owner = own(cache, getter) == null ? "defaults" : "caches." + cache;
      throw new IllegalArgumentException(
          "Cannot use winnow." + owner + "." + setting + "=" + value + ": " + e.getMessage(), e);
    }
  }

  private <T> @Nullable T value(String cache, Function<Settings, @Nullable T> getter) {
    T own = own(cache, getter);
    return own != null ? own : getter.apply(defaults);
  }

  private <T> @Nullable T own(String cache, Function<Settings, @Nullable T> getter) {
    Settings settings = caches.get(cache);
    return settings == null ? null : getter.apply(settings);
  }
}
