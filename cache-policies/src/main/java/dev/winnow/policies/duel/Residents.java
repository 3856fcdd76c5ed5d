package dev.winnow.policies.duel;

/** What the {@link Queues} need to know of their entries, be they a cache's or a shadow's. */
interface Residents {
  int weight(int slot);

  /** Returns the entry's hits since the last call. */
  int takeHits(int slot);
}
