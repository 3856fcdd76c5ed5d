package dev.winnow.internal.table;

import java.lang.invoke.MethodHandles;

/** Makes classes ready before their first use. */
public final class Classes {
  private Classes() {}

  /**
   * Initializes classes that the lookup can see. One whose initializer meets a stack overflow can
   * never be used again, and the JIT inlines no method whose signature names one that is not
   * loaded.
   */
  public static void initialize(MethodHandles.Lookup lookup, Class<?>... types) {
    try {
      for (Class<?> type : types) {
        lookup.ensureInitialized(type);
      }
    } catch (IllegalAccessException e) {
      throw new ExceptionInInitializerError(e);
    }
  }
}
