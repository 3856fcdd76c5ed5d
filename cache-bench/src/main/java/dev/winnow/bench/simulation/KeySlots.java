package dev.winnow.bench.simulation;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The slot of each resident key. The keys that a trace shows first, which include its popular ones,
 * index an array. The rest share a map, so that each further replay of a trace with millions of
 * keys takes memory for its residents only.
 */
final class KeySlots {
  static final int ABSENT = -1;
  private static final int ARRAY_KEYS = 1 << 18;

  private final Int2IntOpenHashMap lateSlotsPlusOne = new Int2IntOpenHashMap(16, 0.5f);
  private int[] slotsPlusOne = {};

  int get(int key) {
    return (key < slotsPlusOne.length ? slotsPlusOne[key] : lateSlotsPlusOne.get(key)) - 1;
  }

  void put(int key, int slot) {
    if (key >= ARRAY_KEYS) {
      lateSlotsPlusOne.put(key, slot + 1);
      return;
    }
    if (key >= slotsPlusOne.length) {
      slotsPlusOne = IntArrays.ensureCapacity(slotsPlusOne, Math.min(ARRAY_KEYS, 2 * key + 16));
    }
    slotsPlusOne[key] = slot + 1;
  }

  void remove(int key) {
    if (key < ARRAY_KEYS) {
      slotsPlusOne[key] = 0;
    } else {
      lateSlotsPlusOne.remove(key);
    }
  }
}
