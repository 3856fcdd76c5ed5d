package dev.winnow.policies.hardware;

/**
 * The contents of a {@link SetPolicy}'s sets, and the rule that picks a victim within one. Sets are
 * numbered densely, in the order in which they are opened.
 */
interface Sets {
  /** Makes room for this many sets. */
  void growTo(int capacity);

  /** Announces a set's first use. */
  default void open(int set) {}

  int size(int set);

  /** Announces a miss in the set, before room is made in it. */
  default void prepare(int set, long hash) {}

  /** Takes a slot into a set that has room. */
  void insert(int set, int slot);

  default void hit(int slot) {}

  /** Reports a change of cost. */
  default void update(int slot) {}

  void remove(int set, int slot);

  /** Chooses a victim in a set that holds an entry, forgets it and returns its slot. */
  int evict(int set);
}
