package dev.winnow.bench.trace;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Numbers keys in order of first appearance. The table holds only the numbers and finds the keys in
 * the array that batches need anyway, which halves the memory of a general map.
 */
final class KeyNumbers {
  private static final int MAX_TABLE_LENGTH = 1 << 30;

  private int[] numbersPlusOne = new int[1024];
  private long[] keys = new long[768];
  private int count;

  int numberOf(long key) {
    int cell = find(key);
    if (numbersPlusOne[cell] != 0) {
      return numbersPlusOne[cell] - 1;
    }
    if (count == keys.length) {
      grow();
      cell = find(key);
    }
    keys[count] = key;
    numbersPlusOne[cell] = count + 1;
    return count++;
  }

  int count() {
    return count;
  }

  /** Returns the keys by number. Those already in it never change, so other threads may read it. */
  long[] keys() {
    return keys;
  }

  private int find(long key) {
    int mask = numbersPlusOne.length - 1;
    int cell = (int) HashCommon.mix(key) & mask;
    while (numbersPlusOne[cell] != 0 && keys[numbersPlusOne[cell] - 1] != key) {
      cell = (cell + 1) & mask;
    }
    return cell;
  }

  private void grow() {
    if (numbersPlusOne.length == MAX_TABLE_LENGTH) {
      throw new OutOfMemoryError("more than " + count + " distinct keys");
    }
    numbersPlusOne = new int[2 * numbersPlusOne.length];
    keys = Arrays.copyOf(keys, 2 * count);
    for (int number = 0; number < count; number++) {
      numbersPlusOne[find(keys[number])] = number + 1;
    }
  }
}
