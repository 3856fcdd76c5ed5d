package dev.winnow.internal.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Walks the buckets that a table had when the walk began. It takes each entry with the bucket that
 * it belongs in, so a key that leaves and returns is not met twice.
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
      buckets.collect(nextBucket, batch);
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
