package dev.winnow.behaviour;

import static java.time.Duration.ofDays;

import dev.winnow.Cache;

/** The ways to write to the key 1. */
enum Write {
  PUT,
  PUT_WITH_TIME,
  COMPUTE,
  MERGE,
  INVALIDATE,
  INVALIDATE_ALL,
  COMPUTE_TO_NULL;

  void apply(Cache<Object, Object> cache) {
    switch (this) {
      case PUT -> cache.put(1, leaves());
      case PUT_WITH_TIME -> cache.put(1, leaves(), ofDays(1));
      case COMPUTE, COMPUTE_TO_NULL -> cache.asMap().compute(1, (key, old) -> leaves());
      case MERGE -> cache.asMap().merge(1, leaves(), (old, given) -> given);
      case INVALIDATE -> cache.invalidate(1);
      case INVALIDATE_ALL -> cache.invalidateAll();
    }
  }

  /** Returns the key's value afterwards. */
  Object leaves() {
    return switch (this) {
      case PUT, PUT_WITH_TIME, COMPUTE, MERGE -> "written";
      case INVALIDATE, INVALIDATE_ALL, COMPUTE_TO_NULL -> null;
    };
  }
}
