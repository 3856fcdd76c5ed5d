package dev.winnow.internal.engine;

/** Why a value left; the API's {@code RemovalCause} says what each means. */
public enum Cause {
  EXPLICIT,
  REPLACED,
  EXPIRED,
  SIZE
}
