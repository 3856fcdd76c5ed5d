package dev.winnow.policies.duel;

import dev.winnow.policies.structure.Hashing;
import java.util.Arrays;
import java.util.function.IntSupplier;

/**
 * What is known of each resident, in one {@code long}: a 40-bit key, a 4-bit frequency, a 4-bit
 * credit and a 16-bit stamp. With the key at hand, an eviction never touches the user's key object.
 */
final class Notes {
  static final int KEY_SHIFT = 24;
  static final int MAX_FREQUENCY = 15;

  /** In place of a credit, which only entries in main have. */
  static final int IN_WINDOW = 15;

  private static final long KEY_MASK = -1L << KEY_SHIFT;
  private static final int FREQUENCY_SHIFT = 20;
  private static final int CREDIT_SHIFT = 16;
  private static final int STAMP_MASK = (1 << CREDIT_SHIFT) - 1;

  private final MissClock clock;
  private final IntSupplier slotCapacity;
  private long[] notes = {};

  Notes(MissClock clock, IntSupplier slotCapacity) {
    this.clock = clock;
    this.slotCapacity = slotCapacity;
  }

  /** Returns the key that stands for a hash throughout this package: 40 well-mixed high bits. */
  static long keyOf(long hash, long seed) {
    return Hashing.mix(hash, seed) & KEY_MASK;
  }

  void start(int slot, long key) {
    if (slot >= notes.length) {
      notes = Arrays.copyOf(notes, slotCapacity.getAsInt());
    }
    notes[slot] = key;
  }

  /** Notes a frequency and a credit, and stamps the entry with the present time. */
  void stamp(int slot, int frequency, int credit) {
    int rest = (Math.min(frequency, MAX_FREQUENCY) << FREQUENCY_SHIFT) | (credit << CREDIT_SHIFT);
    notes[slot] = key(slot) | rest | (clock.now() & STAMP_MASK);
  }

  long key(int slot) {
    return notes[slot] & KEY_MASK;
  }

  int age(int slot) {
    return (clock.now() - (int) notes[slot]) & STAMP_MASK;
  }

  int credit(int slot) {
    return ((int) notes[slot] >>> CREDIT_SHIFT) & IN_WINDOW;
  }

  /** Returns the frequency as it was when the entry was stamped. */
  int notedFrequency(int slot) {
    return ((int) notes[slot] >>> FREQUENCY_SHIFT) & MAX_FREQUENCY;
  }

  int frequency(int slot) {
    return clock.faded(notedFrequency(slot), age(slot));
  }
}
