package dev.winnow.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.table.Entry;
import dev.winnow.internal.table.Homes;
import dev.winnow.internal.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The table is linearizable as a set of keys. Of two buckets, keys 0 to 19 are at home in the first
 * and 20 to 39 in the second. Keys from 40 on share one hash code.
 */
@Tag("lincheck")
public class TableLincheck {
  private static final int[] FIRST = Homes.hashesAt(0, 20);
  private static final int[] SECOND = Homes.hashesAt(1, 20);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "; link(0) | link(0)",
        "; link(0) | link(1) has(0)",
        "link(0); unlink(0) | link(1) link(0)",
        "linkAll(0,8); link(8) | link(20) has(8)",
        "linkAll(0,8) link(8); unlink(8) | link(9) has(9)",
        "linkAll(0,8) link(8); link(9) | unlink(0) link(9)",
        "linkAll(40,43); link(43) | unlink(40) link(43)",
      })
  void linkingAndUnlinking(String scenario) {
    check(TwoBuckets.class, scenario);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "; link(8) | link(9) has(0)",
        "; link(8) | unlink(0) link(0)",
        "; link(8) | substitute(0) has(0)",
      })
  void splitting(String scenario) {
    check(Full.class, scenario);
  }

  @ParameterizedTest
  @ValueSource(strings = {"link(0); shrink() | link(1)", "link(0); shrink() | unlink(0)"})
  void shrinking(String scenario) {
    check(Emptied.class, scenario);
  }

  @Test
  void theScenariosDoResizeTheTable() {
    Real full = new Full();
    full.link(8);
    assertThat(Homes.buckets(full.table)).isEqualTo(2);

    Real emptied = new Emptied();
    emptied.shrink();
    assertThat(Homes.buckets(emptied.table)).isEqualTo(1);
  }

  private static void check(Class<? extends Real> subject, String scenario) {
    Class<?> specification = subject == Full.class ? FullSet.class : PlainSet.class;
    Interleavings.check(subject, specification, scenario + "; keys()");
  }

  /** Uses a table as the engine does. */
  public abstract static class Real {
    final Table table;

    Real(Table table) {
      this.table = table;
    }

    public boolean has(int key) {
      return table.find(key, hashOf(key)) != null;
    }

    public boolean link(int key) {
      return table.linkIfAbsent(newEntry(key));
    }

    public final void linkAll(int from, int end) {
      for (int key = from; key < end; key++) {
        link(key);
      }
    }

    public final void unlink(int key) {
      Entry entry = table.find(key, hashOf(key));
      entry.setValue(null);
      table.unlink(entry);
    }

    public void substitute(int key) {
      Entry entry = table.find(key, hashOf(key));
      table.substitute(entry, newEntry(key));
      // Readers that hold the old entry go on using it. Only the iterator shows the mark.
      entry.setValue("replaced");
    }

    public void shrink() {
      table.shrinkTo(1, 1);
    }

    /** Lists the linked keys, with -1 for an entry that is out of date or cannot be found. */
    public List<Integer> keys() {
      List<Integer> keys = new ArrayList<>();
      for (Entry entry : table) {
        int key = (Integer) entry.key();
        keys.add("current".equals(entry.value()) && has(key) ? key : -1);
      }
      keys.sort(null);
      return keys;
    }

    private static Entry newEntry(int key) {
      Entry entry = new Entry(key, hashOf(key));
      entry.setValue("current");
      return entry;
    }

    private static int hashOf(int key) {
      return key < 20 ? FIRST[key] : key < 40 ? SECOND[key - 20] : -1;
    }
  }

  public static class TwoBuckets extends Real {
    public TwoBuckets() {
      super(new Table(10, 2));
    }
  }

  /** One full bucket, which the next key splits. */
  public static final class Full extends Real {
    public Full() {
      super(new Table(0, 1));
      linkAll(0, 8);
    }
  }

  /** Eight buckets, all empty. */
  public static final class Emptied extends Real {
    public Emptied() {
      super(new Table(0, 8));
      linkAll(0, 40);
      for (int key = 0; key < 40; key++) {
        unlink(key);
      }
    }
  }

  /** The specification. */
  public static class PlainSet {
    private final Set<Integer> keys = new TreeSet<>();

    public boolean has(int key) {
      return keys.contains(key);
    }

    public boolean link(int key) {
      return keys.add(key);
    }

    public final void linkAll(int from, int end) {
      for (int key = from; key < end; key++) {
        keys.add(key);
      }
    }

    public void unlink(int key) {
      keys.remove(key);
    }

    public void substitute(int key) {}

    public void shrink() {}

    public List<Integer> keys() {
      return List.copyOf(keys);
    }
  }

  public static class FullSet extends PlainSet {
    public FullSet() {
      linkAll(0, 8);
    }
  }
}
