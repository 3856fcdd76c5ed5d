package dev.winnow.policies.duel;

import static dev.winnow.spi.Policy.NONE;

import dev.winnow.policies.structure.FrequencySketch;
import dev.winnow.policies.structure.Hashing;
import dev.winnow.policies.structure.SlotLists;
import dev.winnow.policies.structure.SlotLists.SlotList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A FIFO window in front of a main clock, and the rules by which entries move and leave. */
final class Queues {
  private static final int MAX_CREDIT = 7;
  private static final int IN_WINDOW = -1;
  private static final int MAX_PASSES = 128;
  private static final int TICKS_PER_CACHE_FULL = 64;
  private static final int COUNTS_PER_ENTRY = 20;

  private final Residents residents;
  private final SlotList window;
  private final SlotList main;
  private int[] keys = {};
  private char[] stamps = {};
  private byte[] credits = {};

  private History history = new History(0);
  private FrequencySketch sketch = new FrequencySketch();
  private long counted;
  private char now;
  private int missesSinceTick;

  private Setting setting;
  private long maximum;
  private long windowShare;
  private long windowWeight;
  private long mainWeight;
  private int passesLeft;

  private int newcomerKey;
  private int newcomerWindowWeight;

  Queues(Residents residents, Setting setting, long maximum) {
    this.residents = residents;
    SlotLists lists = new SlotLists(residents::slotCapacity);
    this.window = lists.newList();
    this.main = lists.newList();
    this.setting = setting;
    resize(maximum);
  }

  int size() {
    return window.size() + main.size();
  }

  int key(int slot) {
    return keys[slot];
  }

  boolean hasRoomFor(int weight) {
    return weight <= maximum - windowWeight - mainWeight;
  }

  void adopt(Setting setting) {
    this.setting = setting;
    resize(maximum);
  }

  void resize(long maximum) {
    this.maximum = maximum;
    this.windowShare = setting.windowShareOf(maximum);
  }

  /** Replaces the history and the sketch with ones that suit that many entries. */
  void fitTables(int entries) {
    history = new History(2L * entries);
    sketch = new FrequencySketch();
    sketch.ensureCapacity(entries);
    counted = 0;
    forEach(slot -> count(slot, 1));
  }

  void forEach(IntConsumer action) {
    for (int slot = main.first(); slot != NONE; slot = main.next(slot)) {
      action.accept(slot);
    }
    for (int slot = window.first(); slot != NONE; slot = window.next(slot)) {
      action.accept(slot);
    }
  }

  void prepare(int key, int weight) {
    if (++missesSinceTick >= size() / TICKS_PER_CACHE_FULL) {
      missesSinceTick = 0;
      now++;
    }
    long hash = Hashing.mix(key);
    int age = history.take(hash, now);
    tally(sketch.add(hash, 1));
    boolean skipsWindow =
        age != History.UNKNOWN
            && !setting.admitsByFrequency
            && !main.isEmpty()
            && age < (char) (now - stamps[main.first()]);
    newcomerKey = key;
    newcomerWindowWeight = skipsWindow ? 0 : weight;
  }

  void insert(int slot) {
    if (slot >= keys.length) {
      keys = Arrays.copyOf(keys, residents.slotCapacity());
      stamps = Arrays.copyOf(stamps, keys.length);
      credits = Arrays.copyOf(credits, keys.length);
    }
    keys[slot] = newcomerKey;
    if (newcomerWindowWeight == 0) {
      joinMain(slot);
    } else {
      window.addLast(slot);
      windowWeight += newcomerWindowWeight;
      stamps[slot] = now;
      credits[slot] = IN_WINDOW;
      newcomerWindowWeight = 0;
    }
    for (int left = MAX_PASSES; left > 0 && windowWeight > windowShare; left--) {
      if (!fitsMain(window.first())) {
        break;
      }
      promote(window.first());
    }
  }

  void reweigh(int slot, int change) {
    if (credits[slot] == IN_WINDOW) {
      windowWeight += change;
    } else {
      mainWeight += change;
    }
  }

  void remove(int slot) {
    (credits[slot] == IN_WINDOW ? window : main).remove(slot);
    reweigh(slot, -residents.weight(slot));
  }

  int evict() {
    if (size() == 0) {
      return NONE;
    }
    passesLeft = MAX_PASSES;
    int victim = victim();
    remove(victim);
    history.add(Hashing.mix(keys[victim]), stamps[victim], now);
    return victim;
  }

  private int victim() {
    while (main.isEmpty()
        || (!window.isEmpty() && windowWeight + newcomerWindowWeight > windowShare)) {
      int head = window.first();
      int hits = collectHits(head);
      if (passesLeft-- <= 0) {
        return head;
      } else if (fitsMain(head)) {
        promote(head);
      } else if (!setting.admitsByFrequency) {
        if (hits < 2) {
          return head;
        }
        promote(head);
      } else if (hits > 0) {
        window.moveToLast(head);
        stamps[head] = now;
      } else {
        return main.isEmpty() ? head : lessFrequent(head, mainVictim());
      }
    }
    return mainVictim();
  }

  private int lessFrequent(int candidate, int incumbent) {
    if (frequency(candidate) * residents.weight(incumbent)
        <= frequency(incumbent) * residents.weight(candidate)) {
      return candidate;
    }
    promote(candidate);
    return incumbent;
  }

  private int mainVictim() {
    while (true) {
      int head = main.first();
      int credit = Math.min(MAX_CREDIT, credits[head] + collectHits(head));
      if (credit == 0 || passesLeft-- <= 0) {
        return head;
      }
      credits[head] = (byte) (credit - 1);
      stamps[head] = now;
      main.moveToLast(head);
    }
  }

  private boolean fitsMain(int slot) {
    return residents.weight(slot) <= maximum - windowShare - mainWeight;
  }

  private void promote(int slot) {
    remove(slot);
    joinMain(slot);
  }

  private void joinMain(int slot) {
    main.addLast(slot);
    mainWeight += residents.weight(slot);
    stamps[slot] = now;
    credits[slot] = 0;
  }

  private int collectHits(int slot) {
    int hits = residents.takeHits(slot);
    if (hits > 0) {
      count(slot, hits);
    }
    return hits;
  }

  private long frequency(int slot) {
    return sketch.frequency(Hashing.mix(keys[slot]));
  }

  private void count(int slot, int times) {
    tally(sketch.add(Hashing.mix(keys[slot]), times));
  }

  private void tally(int added) {
    counted += added;
    if (counted > (long) COUNTS_PER_ENTRY * size()) {
      sketch.halve();
      counted /= 2;
    }
  }
}
