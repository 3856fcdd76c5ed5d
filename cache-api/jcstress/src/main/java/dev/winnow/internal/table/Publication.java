package dev.winnow.internal.table;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.winnow.internal.state.Claim;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** What a reader sees of entries that are linked, written or copied, and that no copy loses one. */
public final class Publication {
  private static final int ABSENT = -1;
  private static final int CONTENT = 42;

  private Publication() {}

  /** Its field is not final, so only the table's ordering makes it visible. */
  private static final class Payload {
    int content;
  }

  private static Payload newPayload() {
    Payload payload = new Payload();
    payload.content = CONTENT;
    return payload;
  }

  private static Entry link(Table table, int key) {
    Entry entry = new Entry(key, key);
    entry.setValue(newPayload());
    table.linkIfAbsent(entry);
    return entry;
  }

  private static int contentOf(Table table, int key) {
    Entry entry = table.find(key, key);
    return entry != null && entry.value() instanceof Payload payload ? payload.content : ABSENT;
  }

  /** Returns a table whose one bucket is full, with the keys from 0. */
  private static Table fullTable() {
    Table table = new Table(0, 1);
    for (int key = 0; key < Word.WAYS; key++) {
      link(table, key);
    }
    return table;
  }

  /** A new entry. */
  @JCStressTest
  @Outcome(
      id = {"-1", "42"},
      expect = ACCEPTABLE,
      desc = "Before or after the link")
  @Outcome(expect = FORBIDDEN, desc = "A value that is half built")
  @State
  public static class ByLinking {
    private final Table table = new Table(0, 1);

    @Actor
    public void write() {
      link(table, 1);
    }

    @Actor
    public void read(I_Result result) {
      result.r1 = contentOf(table, 1);
    }
  }

  /** A new value in an entry that readers have already. */
  @JCStressTest
  @Outcome(
      id = {"-1", "42"},
      expect = ACCEPTABLE,
      desc = "Before or after the write")
  @Outcome(expect = FORBIDDEN, desc = "A value that is half built")
  @State
  public static class ByWriting {
    private final Entry entry = new Entry(1, 1);

    @Actor
    public void write() {
      entry.lock();
      entry.setValue(newPayload());
      entry.unlock();
    }

    @Actor
    public void read(I_Result result) {
      result.r1 = entry.value() instanceof Payload payload ? payload.content : ABSENT;
    }
  }

  /** A value that a reader tells from a claim by the entry's flag. */
  @JCStressTest
  @Outcome(id = "42", expect = ACCEPTABLE, desc = "The value, claimed or not")
  @Outcome(expect = FORBIDDEN, desc = "The claim was taken for the value")
  @State
  public static class ThroughClaim {
    private final Table table = new Table(0, 1);
    private final Entry entry = link(table, 1);

    @Actor
    public void claimAndSettle() {
      entry.lock();
      Claim.require(entry).settle(entry, table);
      entry.unlock();
    }

    @Actor
    public void read(I_Result result) {
      result.r1 = Claim.storedIn(entry) instanceof Payload payload ? payload.content : ABSENT;
    }
  }

  /** A split, whose new segments are filled with plain stores. */
  @JCStressTest
  @Outcome(
      id = {"42, -1", "42, 42"},
      expect = ACCEPTABLE,
      desc = "The old key is always there")
  @Outcome(expect = FORBIDDEN, desc = "A segment or a value that is half built")
  @State
  public static class ByGrowth {
    private final Table table = fullTable();

    @Actor
    public void grow() {
      link(table, Word.WAYS);
    }

    @Actor
    public void read(II_Result result) {
      result.r1 = contentOf(table, Word.WAYS - 1);
      result.r2 = contentOf(table, Word.WAYS);
    }
  }

  /** The linker sees that the segment is retired, or the copier sees the bucket's lock. */
  @JCStressTest
  @Outcome(id = "42", expect = ACCEPTABLE, desc = "The copy has the entry")
  @Outcome(expect = FORBIDDEN, desc = "The entry was linked in a retired segment")
  @State
  public static class LinkDuringCopy {
    private final Table table = new Table(0, 1);
    private final Segment segment = table.segmentOf(0);

    @Actor
    public void grow() {
      table.grow(segment, 0);
    }

    @Actor
    public void write() {
      link(table, 1);
    }

    @Arbiter
    public void read(I_Result result) {
      result.r1 = contentOf(table, 1);
    }
  }

  /** The remover sees that the segment is retired, or the copier sees the vacant place. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "The copy is empty")
  @Outcome(expect = FORBIDDEN, desc = "An entry that has left stays in the copy")
  @State
  public static class UnlinkDuringCopy {
    private final Table table = new Table(0, 1);
    private final Segment segment = table.segmentOf(0);
    private final Entry entry = link(table, 1);

    @Actor
    public void grow() {
      table.grow(segment, 0);
    }

    @Actor
    public void remove() {
      entry.setValue(null);
      table.unlink(entry);
    }

    @Arbiter
    public void count(I_Result result) {
      result.r1 = table.iterator().hasNext() ? 1 : 0;
    }
  }
}
