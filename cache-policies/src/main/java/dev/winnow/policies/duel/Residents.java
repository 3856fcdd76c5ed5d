package dev.winnow.policies.duel;

/** What the {@link Queues} need to know of their entries, be they a cache's or a shadow's. */
interface Residents {
  int weight(int slot);

  /** Returns the entry's counter, which starts at 0 and which each hit raises, up to the cap. */
  int counter(int slot);

  void setCounter(int slot, int value);
}
