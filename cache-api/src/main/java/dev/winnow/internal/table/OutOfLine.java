package dev.winnow.internal.table;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * Calls {@link Buckets#search} in a way that the JIT compiler cannot inline. Inlined, its loops
 * take the registers of every look-up, although few get that far.
 */
final class OutOfLine {
  /** Not final, since the compiler sees through a constant handle. */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle search = findSearch();

  private OutOfLine() {}

  @SuppressWarnings("unchecked")
  static <K> @Nullable Entry<K> search(Buckets<K> buckets, Object key, int hash) {
    try {
      return (Entry<K>) search.invokeExact(buckets, key, hash);
    } catch (Throwable failure) {
      throw OutOfLine.<RuntimeException>unchanged(failure);
    }
  }

  /** Passes on whatever a key's {@code equals} threw. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> Error unchanged(Throwable failure) throws T {
    throw (T) failure;
  }

  private static MethodHandle findSearch() {
    MethodType type = MethodType.methodType(Entry.class, Object.class, int.class);
    try {
      return MethodHandles.lookup().findVirtual(Buckets.class, "search", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No method search in " + Buckets.class, e);
    }
  }
}
