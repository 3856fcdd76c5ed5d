package dev.winnow.internal.engine;

import dev.winnow.internal.table.Entry;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Walks the live mappings, weakly consistent, and without counting as hits. */
final class MapIterator<K, V, T> implements Iterator<T> {
  private final Core<K, V> core;
  private final Writes<K, V> writes;
  private final BiFunction<K, V, T> element;
  private final Iterator<Entry<K>> entries;
  private @Nullable K nextKey;
  private @Nullable V nextValue;
  private @Nullable K lastKey;

  MapIterator(Core<K, V> core, Writes<K, V> writes, BiFunction<K, V, T> element) {
    this.core = core;
    this.writes = writes;
    this.element = element;
    this.entries = core.table.iterator();
  }

  @Override
  public boolean hasNext() {
    while ((nextKey == null || nextValue == null) && entries.hasNext()) {
      Entry<K> entry = core.successorOf(entries.next());
      nextKey = entry == null ? null : entry.key();
      nextValue = Claim.liveValueOf(entry, core.nowFor(entry));
    }
    return nextKey != null && nextValue != null;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    lastKey = nextKey;
    nextKey = null;
    return element.apply(lastKey, nextValue);
  }

  @Override
  public void remove() {
    K key = lastKey;
    if (key == null) {
      throw new IllegalStateException("Call next() before each remove()");
    }
    lastKey = null;
    writes.remove(key);
  }
}
