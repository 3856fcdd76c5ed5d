package dev.winnow.behaviour;

import static java.time.Duration.ofDays;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.winnow.Cache;
import dev.winnow.Scheduler;
import dev.winnow.Winnow;
import dev.winnow.policies.Policies;
import dev.winnow.spi.PolicyFactory;
import java.util.Map;
import java.util.function.UnaryOperator;
import junit.framework.TestSuite;

/** Guava's suite for concurrent maps, with nothing suppressed. */
public final class MapContractTest {
  private MapContractTest() {}

  public static TestSuite suite() {
    TestSuite suite = new TestSuite(MapContractTest.class.getName());
    // Looked up once, not for each of several thousand maps.
    PolicyFactory byDefault =
        Winnow.newBuilder().maximumSize(1).build().evictionPolicy().orElseThrow();
    suite.addTest(over("default", builder -> builder.maximumSize(100).policy(byDefault)));
    suite.addTest(over("watching", builder -> builder.maximumSize(100).policy(Policies.lru())));
    suite.addTest(over("unbounded", builder -> builder));
    suite.addTest(
        over(
            "weighted with expiry",
            builder ->
                builder
                    .maximumWeight(10_000)
                    .policy(Policies.sieve())
                    .weigher((key, value) -> value.toString().length())
                    .expireAfterWrite(ofDays(2))
                    .expireAfterAccess(ofDays(1))
                    .ticker(() -> 0)
                    .scheduler(Scheduler.disabledScheduler())));
    return suite;
  }

  private static TestSuite over(String name, UnaryOperator<Winnow<Object, Object>> settings) {
    return ConcurrentMapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                Cache<String, String> cache = settings.apply(Winnow.newBuilder()).build();
                for (Map.Entry<String, String> mapping : entries) {
                  cache.asMap().put(mapping.getKey(), mapping.getValue());
                }
                return cache.asMap();
              }
            })
        .named(name)
        .withFeatures(
            MapFeature.GENERAL_PURPOSE,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionSize.ANY)
        .createTestSuite();
  }
}
