package dev.winnow.internal.state;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Fields;
import dev.winnow.internal.table.Table;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Stands in an entry's value field while more is going on than a plain value can tell. With no
 * value of its own it makes the entry a placeholder. It changes under the entry's lock, and readers
 * look only at its value.
 */
public final class Claim {
  private static final VarHandle VALUE =
      Fields.handle(MethodHandles.lookup(), "value", Object.class);

  /** What readers see: the value or a reference to it. */
  @SuppressWarnings("UnusedVariable") // Read through its handle.
  private @Nullable Object value;

  /** The load of the missing value. A write wins over it without waiting. */
  private @Nullable Flight load;

  /** A compute, or a call of the eviction listener. The key's writers wait for it. */
  private @Nullable Flight writer;

  private @Nullable Rare rare;

  /** Apart, so that the claim of a load or a compute stays small. */
  private static final class Rare {
    @Nullable Refresh refresh;
    @Nullable PinnedValue pinned;
    @Nullable CompletableFuture<?> future;
    volatile @Nullable Entry successor;
  }

  private Claim(@Nullable Object value) {
    this.value = value;
  }

  /** Returns the claim of an entry that is not locked, as a hint. */
  public static @Nullable Claim peek(@Nullable Entry entry) {
    return entry != null && entry.value() instanceof Claim claim ? claim : null;
  }

  /** Returns the claim of a locked entry, without fetching a plain value from memory. */
  public static @Nullable Claim on(Entry entry) {
    return entry.mayBeClaimed() ? peek(entry) : null;
  }

  /** Returns the claim of a locked or unlinked entry, and gives it one if it has none. */
  public static Claim require(Entry entry) {
    Claim claim = on(entry);
    if (claim == null) {
      claim = new Claim(entry.value());
      entry.setMayBeClaimed(true);
      entry.setValue(claim);
    }
    return claim;
  }

  /** Returns an entry's value or the reference to it, claimed or not, even if it has expired. */
  public static @Nullable Object storedIn(Entry entry) {
    Object raw = entry.value();
    // A claim has its flag set for as long as it is the value, and never becomes the value again.
    // So this rules one out without fetching the value, which may be in another core's cache.
    if (!entry.mayBeClaimed() && entry.value() == raw) {
      return raw;
    }
    return raw instanceof Claim claim ? claim.value() : raw;
  }

  /** Returns whether a locked entry has left, or has been replaced by a {@link #successor}. */
  public static boolean isGone(Entry entry) {
    Claim claim = on(entry);
    return claim == null ? entry.value() == null : claim.successor() != null;
  }

  /** Returns the entry that has taken this one's place, or else this one. */
  public static Entry latest(Entry entry) {
    Claim claim = peek(entry);
    Entry successor = claim == null ? null : claim.successor();
    return successor == null ? entry : successor;
  }

  /**
   * Ends the changes to a locked entry's claim. If nothing needs the claim any more, the entry gets
   * its plain value back, or without one leaves the table.
   */
  public void settle(Entry entry, Table table) {
    if (isNeeded()) {
      return;
    }
    Object plain = value();
    entry.setValue(plain);
    entry.setMayBeClaimed(false);
    if (plain == null) {
      table.unlink(entry);
      entry.clearKey();
    }
  }

  public boolean isNeeded() {
    return load != null
        || writer != null
        || (rare != null && (rare.refresh != null || rare.pinned != null || rare.future != null));
  }

  public @Nullable Object value() {
    return VALUE.getAcquire(this);
  }

  public void setValue(@Nullable Object newValue) {
    VALUE.setRelease(this, newValue);
  }

  /** Takes the value away, with what belongs to it. A load of the key goes on. */
  public void clearValue() {
    setValue(null);
    setRefresh(null);
    setFuture(null);
  }

  /** Returns whether the value must not be evicted. */
  public boolean isHeld() {
    return writer != null || pinned() != null;
  }

  /** Makes a write win over the load or refresh that is under way. */
  public void overtake() {
    setLoad(null);
    setRefresh(null);
  }

  public @Nullable Flight load() {
    return load;
  }

  public void setLoad(@Nullable Flight newLoad) {
    if (load != null) {
      load.onDetached();
    }
    load = newLoad;
    if (newLoad != null) {
      newLoad.onAttached();
    }
  }

  public @Nullable Flight writer() {
    return writer;
  }

  public void setWriter(@Nullable Flight newWriter) {
    if (writer != null && writer != newWriter) {
      writer.onDetached();
    }
    writer = newWriter;
  }

  public @Nullable Refresh refresh() {
    return rare == null ? null : rare.refresh;
  }

  public void setRefresh(@Nullable Refresh refresh) {
    if (rare != null || refresh != null) {
      rare().refresh = refresh;
    }
  }

  public @Nullable PinnedValue pinned() {
    return rare == null ? null : rare.pinned;
  }

  public void setPinned(@Nullable PinnedValue pinned) {
    if (rare != null || pinned != null) {
      rare().pinned = pinned;
    }
  }

  /** Returns the future by which the map of futures knows the value. */
  public @Nullable CompletableFuture<?> future() {
    return rare == null ? null : rare.future;
  }

  public void setFuture(@Nullable CompletableFuture<?> future) {
    if (rare != null || future != null) {
      rare().future = future;
    }
  }

  /** Returns the larger entry that has replaced this one. The claim then never changes. */
  public @Nullable Entry successor() {
    return rare == null ? null : rare.successor;
  }

  public void setSuccessor(Entry successor) {
    rare().successor = successor;
  }

  private Rare rare() {
    if (rare == null) {
      rare = new Rare();
    }
    return rare;
  }
}
