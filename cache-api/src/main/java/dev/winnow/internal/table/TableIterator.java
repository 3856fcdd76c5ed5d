package dev.winnow.internal.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Walks the buckets that a table had when the walk began. Entries do not move within them, so it
 * meets each one that stays exactly once.
 */
final class TableIterator<K> implements Iterator<Entry<K>> {
  private final Buckets<K> buckets;
  private final List<Entry<K>> batch = new ArrayList<>();
  private int nextBucket;

  TableIterator(Buckets<K> buckets, @Nullable Overflow<K> overflow) {
    this.buckets = buckets;
    if (overflow != null) {
      batch.addAll(overflow.entries());
    }
  }

  @Override
  public boolean hasNext() {
    for (; batch.isEmpty() && nextBucket < buckets.count(); nextBucket++) {
      for (int way = 0; way < Buckets.WAYS; way++) {
        Entry<K> entry = buckets.at(Buckets.WAYS * nextBucket + way);
        if (entry != null) {
          batch.add(entry);
        }
      }
    }
    return !batch.isEmpty();
  }

  @Override
  public Entry<K> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return batch.remove(batch.size() - 1);
  }
}
