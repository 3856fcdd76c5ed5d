package dev.winnow.internal.time;

/** An entry whose reads can move its deadline or start a refresh. */
public final class RenewableEntry<K> extends TimedEntry<K> {
  private volatile long limit = Nanos.NEVER;
  private volatile long refreshAt = Nanos.NEVER;
  private volatile long refreshInterval = Nanos.NEVER;

  RenewableEntry(K key, int hash) {
    super(key, hash);
  }

  public long refreshAt() {
    return refreshAt;
  }

  public long refreshInterval() {
    return refreshInterval;
  }

  long limit() {
    return limit;
  }

  @Override
  public void endWrite(Lifetime lifetime) {
    limit = lifetime.limit();
    refreshAt = lifetime.refreshAt();
    refreshInterval = lifetime.refreshInterval();
    super.endWrite(lifetime);
  }
}
