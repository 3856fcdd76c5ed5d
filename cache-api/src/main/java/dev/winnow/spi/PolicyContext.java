package dev.winnow.spi;

/**
 * What a {@link Policy} can ask of the cache, simulator or enclosing policy that runs it.
 *
 * <p>A slot is valid from the start of its {@link Policy#insert} until the {@link Policy#remove} or
 * {@link Policy#evict} call that gives it up returns, or until it is passed to {@link #evict}.
 */
public interface PolicyContext {
  /** The highest value that a hit counter can take. */
  int MAX_COUNTER = 15;

  /** Returns the bound on the total weight: at least 1, and possibly {@link Long#MAX_VALUE}. */
  long maximum();

  /** Returns whether weights can differ from 1. This never changes. */
  boolean isWeighted();

  /**
   * Returns a length that fits every slot handed out so far. It grows geometrically with use, so a
   * policy that meets a slot beyond its arrays copies them to this length.
   */
  int slotCapacity();

  /**
   * Returns the key's hash: a {@code Long} key's value, or else its hash code, unless the cache has
   * a key hasher. It is not scrambled.
   */
  long hash(int slot);

  /** Returns the entry's weight, which is at least 1. */
  int weight(int slot);

  /** Returns what a miss on the entry costs: finite, at least 0, and 1 unless the user gave one. */
  double cost(int slot);

  /**
   * Makes each hit add 1 to its entry's counter, up to {@code cap}. This is the cheapest way to
   * learn of hits, since readers do it without a lock. Call it from the policy's constructor.
   *
   * @param cap from 0, the default, to {@link #MAX_COUNTER}
   */
  void countHitsUpTo(int cap);

  /** Returns the entry's hit counter. Readers may raise it at any time, so bound every sweep. */
  int counter(int slot);

  /** Sets the entry's hit counter, to at most {@link #MAX_COUNTER}. */
  void setCounter(int slot, int value);

  /** Starts or stops the calls to {@link Policy#hit} for an entry. */
  void watch(int slot, boolean watched);

  /**
   * Evicts an entry that the policy has already forgotten, even if the cache has room. Allowed only
   * within {@link Policy#prepare}, {@link Policy#update} and {@link Policy#resize}.
   */
  void evict(int slot);
}
