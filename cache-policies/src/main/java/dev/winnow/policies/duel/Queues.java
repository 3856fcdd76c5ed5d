package dev.winnow.policies.duel;

import static dev.winnow.policies.duel.Notes.IN_WINDOW;
import static dev.winnow.spi.Policy.NONE;
import static dev.winnow.spi.PolicyContext.MAX_COUNTER;

import dev.winnow.policies.structure.SlotOrder;
import java.util.Arrays;

/**
 * A FIFO window in front of a main clock, and the rules by which entries move and leave. The cache
 * and each {@link Shadow} run one of these, in the steps of a {@link dev.winnow.spi.Policy}.
 *
 * <p>Frequency counts a key's misses, and a few of its hits in each lap of main. Requests that come
 * close together say little about the long run, so hits in the window add nothing to it, and those
 * right after the miss are dropped altogether.
 */
final class Queues {
  /** Bounds the work of one eviction, also while readers keep raising the counters. */
  private static final int MAX_PASSES = 128;

  private static final int COUNTED_HITS_PER_LAP = 2;

  /** Main's counters start near the cap, so that readers write only the hits that count. */
  private static final int MAIN_ZERO = MAX_COUNTER - COUNTED_HITS_PER_LAP;

  private static final int LAP_PRICE_AFTER_HIT = 2;
  private static final int LAP_PRICE_ON_ENTRY = 4;
  private static final int MAX_CREDIT = 7;

  /** A light or costly entry may hold up to this many times the usual credit. */
  private static final int MAX_CREDIT_FACTOR = 8;

  /** The hits in one pass of the window that do not help an entry against main's victim. */
  private static final int DISCOUNTED_WINDOW_HITS = 2;

  /** A newcomer's hits are taken for a burst until this many misses have followed its own. */
  private static final int MAX_BURST_MISSES = 8;

  private final Residents residents;
  private final Valuation valuation;
  private final MissClock clock = new MissClock();
  private final History history = new History(clock);
  private final Notes notes = new Notes();
  private final Links links = new Links();
  private final Ring window = new Ring(links);
  private final Ring main = new Ring(links);

  /** The slots of the latest newcomers, in a circular buffer; NONE for those that have left. */
  private final int[] latest = new int[MAX_BURST_MISSES];

  private int newcomers;
  private boolean hasFilled;

  /**
   * How many keys were removed from main, or expired there, and may yet come back. The shadows
   * still hold those, so in every setting as many keys may skip the window. Each removal caps the
   * count at main's size, so emptying the cache leaves next to nothing owed.
   */
  private int placesOwed;

  private Setting setting;
  private double windowShare;
  private long maximum;
  private long windowMaximum;
  private int passesLeft;

  private long newcomerKey;
  private int newcomerFrequency;
  private int newcomerAge;

  /** What the announced newcomer will add to the window: 0 if it skips it, or if there is none. */
  private int newcomerWindowWeight;

  Queues(Residents residents, Valuation valuation, Setting setting, long maximum) {
    this.residents = residents;
    this.valuation = valuation;
    this.setting = setting;
    this.windowShare = setting.windowShare;
    Arrays.fill(latest, NONE);
    resize(maximum);
  }

  void configure(Setting setting, double windowShare) {
    this.setting = setting;
    this.windowShare = windowShare;
    resize(maximum);
  }

  void resize(long maximum) {
    this.maximum = maximum;
    this.windowMaximum = Math.max(1, (long) (windowShare * (double) maximum));
  }

  /** Makes the history remember about that many keys. */
  void fitHistory(long keys) {
    history.fit(keys);
  }

  long maximum() {
    return maximum;
  }

  int size() {
    return window.size() + main.size();
  }

  long weight() {
    return window.weight() + main.weight();
  }

  /** Starts a walk over the entries, in an order that does not depend on their slots. */
  void startWalk() {
    main.startWalk();
    window.startWalk();
  }

  /** Returns the next slot of the walk, or {@code NONE} once it is over. */
  int walk() {
    int slot = main.walk();
    return slot != NONE ? slot : window.walk();
  }

  long key(int slot) {
    return Notes.key(notes.get(slot));
  }

  /** Returns the hits that have been counted since the entry was last at the head of its queue. */
  int hits(int slot) {
    return hitsAbove(zeroOf(notes.get(slot)), residents.counter(slot));
  }

  /** Returns the age that the history had for the latest newcomer, or {@link MissClock#NEVER}. */
  int newcomerAge() {
    return newcomerAge;
  }

  /** Ranks entries by the laps that they have earned, then by frequency. */
  SlotOrder evictionOrder() {
    return SlotOrder.of(main, window).sortedBy(this::standing);
  }

  void prepare(long key, int weight) {
    if (hasFilled) {
      endBurst();
    }
    clock.countMiss(size());
    int record = history.take(key);
    newcomerAge = record == History.UNKNOWN ? MissClock.NEVER : history.age(record);
    // As in LIRS: a key that came back sooner than main's head has is the better bet.
    boolean skipsWindow =
        (setting != Setting.FREQUENCY || placesOwed > 0)
            && record != History.UNKNOWN
            && !main.isEmpty()
            && newcomerAge < ageToBeat(weight);
    if (skipsWindow && placesOwed > 0) {
      placesOwed--;
    }
    newcomerKey = key;
    newcomerFrequency = history.frequency(record) + 1;
    newcomerWindowWeight = skipsWindow ? 0 : weight;
  }

  void insert(int slot) {
    while (slot >= notes.capacity()) {
      notes.growTowards(residents.slotCapacity());
      links.growTo(notes.capacity());
    }
    latest[newcomers++ & (MAX_BURST_MISSES - 1)] = slot;
    valuation.noteCost(slot);
    if (!hasFilled) {
      valuation.noteFilling(slot, size() + 1);
    }
    if (newcomerWindowWeight == 0) {
      joinMain(slot, newcomerKey, newcomerFrequency);
    } else {
      window.add(slot, newcomerWindowWeight);
      stamp(slot, newcomerKey, newcomerFrequency, IN_WINDOW);
      newcomerWindowWeight = 0;
    }
    for (int i = 0; i < MAX_PASSES && windowOverflows() && fitsMain(window.head()); i++) {
      promote(window.head());
    }
  }

  /** Takes note of an entry's new weight and cost. */
  void update(int slot, int oldWeight) {
    queueOf(notes.get(slot)).reweigh(residents.weight(slot) - oldWeight);
    valuation.noteCost(slot);
  }

  /** Takes out an entry that was not a victim. Its key keeps its frequency too. */
  void remove(int slot) {
    if (!Notes.isInWindow(notes.get(slot))) {
      placesOwed = Math.min(placesOwed + 1, main.size());
    }
    moveToHistory(slot);
  }

  int evict() {
    if (size() == 0) {
      return NONE;
    }
    hasFilled = true;
    passesLeft = MAX_PASSES;
    int victim = victim();
    if (valuation.hasCosts() && !Notes.isInWindow(notes.get(victim))) {
      valuation.noteVictimInMain(victim);
    }
    moveToHistory(victim);
    return victim;
  }

  private void moveToHistory(int slot) {
    long note = notes.get(slot);
    for (int i = 0; i < MAX_BURST_MISSES; i++) {
      if (latest[i] == slot) {
        latest[i] = NONE;
      }
    }
    queueOf(note).remove(slot, residents.weight(slot));
    history.add(Notes.key(note), Notes.frequency(note), age(note));
  }

  /**
   * Drops the hits that a recent newcomer has had. A burst lasts a quarter of the window at most.
   */
  private void endBurst() {
    int misses = Math.max(1, Math.min(MAX_BURST_MISSES, window.size() / 4));
    int slot = latest[(newcomers - misses) & (MAX_BURST_MISSES - 1)];
    if (slot != NONE) {
      takeHits(slot, zeroOf(notes.get(slot)));
    }
  }

  /** A heavy key must come back that much sooner. Its cost is not known yet. */
  private double ageToBeat(int weight) {
    double lightness = valuation.lightness(weight, weight(), size());
    return age(notes.get(main.head())) * (lightness < 1 ? lightness : 1);
  }

  private int victim() {
    while (main.isEmpty() || windowOverflows()) {
      int head = window.head();
      int hits = takeHits(head, 0);
      if (passesLeft-- <= 0) {
        return head;
      }
      if (fitsMain(head) || (hits > 0 && setting == Setting.RECENCY)) {
        promote(head);
        continue;
      }
      int incumbent = main.isEmpty() ? NONE : mainVictim();
      if (incumbent != NONE && beats(head, hits, incumbent)) {
        promote(head);
        return incumbent;
      }
      if (hits == 0) {
        return head;
      }
      window.sendHeadToTail();
      long note = notes.get(head);
      stamp(head, note, frequency(note), IN_WINDOW);
    }
    return mainVictim();
  }

  /** Turns main's clock to the first entry without credit, which stays at the head if spared. */
  private int mainVictim() {
    while (true) {
      int head = main.head();
      long note = notes.get(head);
      int hits = takeHits(head, MAIN_ZERO);
      if ((hits == 0 && Notes.credit(note) == 0) || passesLeft-- <= 0) {
        return head;
      }
      int frequency = frequency(note) + hits;
      int credit = hits == 0 ? Notes.credit(note) : creditAfterHit(head, frequency);
      main.sendHeadToTail();
      stamp(head, note, frequency, credit - 1);
    }
  }

  /**
   * Compares frequency × worth. The incumbent is given 1 more, since the candidate's frequency has
   * just been raised by its miss: in a loop it would otherwise oust the key that is needed next.
   */
  private boolean beats(int candidate, int hits, int incumbent) {
    int frequency = frequency(notes.get(candidate)) + Math.max(0, hits - DISCOUNTED_WINDOW_HITS);
    return frequency * valuation.ratio(candidate, incumbent) > frequency(notes.get(incumbent)) + 1;
  }

  private boolean windowOverflows() {
    return window.weight() > windowMaximum - newcomerWindowWeight
        && !window.isEmpty()
        && !sparesHeavyEntry();
  }

  /** Room has just been made for a heavy entry, so the next light one does not push it out. */
  private boolean sparesHeavyEntry() {
    return window.size() == 1
        && window.weight() / 2 >= Math.max(1, newcomerWindowWeight)
        && !residents.areSampled();
  }

  private boolean fitsMain(int slot) {
    return residents.weight(slot) <= maximum - windowMaximum - main.weight();
  }

  private void promote(int slot) {
    window.remove(slot, residents.weight(slot));
    long note = notes.get(slot);
    joinMain(slot, note, frequency(note));
  }

  private void joinMain(int slot, long note, int frequency) {
    main.add(slot, residents.weight(slot));
    residents.setCounter(slot, Math.min(MAX_COUNTER, MAIN_ZERO + residents.counter(slot)));
    stamp(slot, note, frequency, credit(slot, frequency, LAP_PRICE_ON_ENTRY));
  }

  private int creditAfterHit(int slot, int frequency) {
    return Math.max(1, credit(slot, frequency, LAP_PRICE_AFTER_HIT));
  }

  /** Returns the laps of main that a frequency buys at that price, scaled by the entry's worth. */
  private int credit(int slot, int frequency, int price) {
    int usualCap = setting == Setting.RECENCY ? 1 : MAX_CREDIT;
    double worth = valuation.worth(slot, weight(), size());
    int scaled = (int) (frequency * worth);
    if (worth <= 1) {
      return Math.min(scaled / price, usualCap);
    }
    int cap = Math.min((int) (usualCap * worth), MAX_CREDIT * MAX_CREDIT_FACTOR);
    return Math.min(scaled / LAP_PRICE_AFTER_HIT, cap);
  }

  private int standing(int slot) {
    long note = notes.get(slot);
    int hits = Math.min(hits(slot), COUNTED_HITS_PER_LAP);
    int frequency = frequency(note) + hits;
    int credit = Notes.isInWindow(note) ? 0 : Notes.credit(note);
    int laps = hits == 0 ? credit : creditAfterHit(slot, frequency);
    return laps * 2 * Notes.MAX_FREQUENCY + frequency;
  }

  private void stamp(int slot, long note, int frequency, int credit) {
    notes.set(slot, Notes.stamped(note, frequency, credit, clock.now()));
  }

  private int age(long note) {
    return Notes.age(note, clock.now());
  }

  private int frequency(long note) {
    return clock.faded(Notes.frequency(note), age(note));
  }

  private Ring queueOf(long note) {
    return Notes.isInWindow(note) ? window : main;
  }

  private static int zeroOf(long note) {
    return Notes.isInWindow(note) ? 0 : MAIN_ZERO;
  }

  private int takeHits(int slot, int zero) {
    int counter = residents.counter(slot);
    if (counter != zero) {
      residents.setCounter(slot, zero);
    }
    return hitsAbove(zero, counter);
  }

  /** A counter is below its zero only if a reader's hit raced with the entry's move to main. */
  private static int hitsAbove(int zero, int counter) {
    return counter < zero ? 1 : counter - zero;
  }
}
