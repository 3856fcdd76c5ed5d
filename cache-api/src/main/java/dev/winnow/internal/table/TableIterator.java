package dev.winnow.internal.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Walks a table in hash order, a bucket at a time. That order holds while the table grows. */
final class TableIterator<K> implements Iterator<Entry<K>> {
  private static final long END_OF_HASHES = 1L << 32;

  private final Table<K> table;
  private final List<Entry<K>> batch = new ArrayList<>();
  private long nextHash;

  TableIterator(Table<K> table) {
    this.table = table;
    // The overflow goes first: a key that leaves it and returns to a chain is new to the walk.
    table.collectOverflow(batch);
  }

  @Override
  public boolean hasNext() {
    while (batch.isEmpty() && nextHash < END_OF_HASHES) {
      nextHash = table.collect(nextHash, batch);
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
