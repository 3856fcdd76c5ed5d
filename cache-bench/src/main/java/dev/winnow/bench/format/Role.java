package dev.winnow.bench.format;

import static dev.winnow.bench.format.BadLineException.quote;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a column or a JSON field can stand for, and how the one that does is found. */
enum Role {
  KEY("key", "url", "uri", "id", "cache_key", "object_id", "obj_id"),
  SIZE("size", "bytes", "object_size", "obj_size", "size_bytes", "size_(bytes)", "content_length"),
  COST("cost");

  static final int NO_COLUMN = -1;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> usualNames;

  Role(String... usualNames) {
    this.usualNames = List.of(usualNames);
  }

  /** Returns whether a name stands for this role: the user's choice, or else a usual one. */
  boolean isNamedBy(String name, ReadOptions options) {
    String chosen = chosen(options);
    return (chosen == null || isPosition(chosen))
        ? usualNames.contains(plain(name))
        : plain(chosen).equals(plain(name));
  }

  /**
   * Returns the index of this role's column, or {@link #NO_COLUMN} for a size or cost that is not
   * there.
   *
   * @param names one for each column, and all empty if there is no header
   */
  int find(List<String> names, TraceInput input) {
    String chosen = chosen(input.options());
    if (chosen != null && isPosition(chosen) && !names.contains(chosen)) {
      int position = Integer.parseInt(chosen);
      if (position < 1 || position > names.size()) {
        throw input.error(
            option() + " is " + chosen + ", but the columns run from 1 to " + names.size());
      }
      return position - 1;
    }
    List<Integer> matches =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).equals(chosen) || isNamedBy(names.get(i), input.options()))
            .boxed()
            .toList();
    // A column that has the role's very name beats one that merely may stand for it.
    List<Integer> exact =
        matches.stream()
            .filter(
                i ->
                    chosen == null
                        ? plain(names.get(i)).equals(label())
                        : names.get(i).equals(chosen))
            .toList();
    if (exact.size() == 1 || matches.size() == 1) {
      return (exact.size() == 1 ? exact : matches).get(0);
    }
    if (matches.size() > 1) {
      throw input.error(
          "the "
              + label()
              + " could be any of "
              + list(matches.stream().map(names::get).toList())
              + "; choose with "
              + option());
    }
    if (chosen == null && this != KEY) {
      return NO_COLUMN;
    }
    throw input.error(missing(names, chosen));
  }

  private String missing(List<String> names, @Nullable String chosen) {
    if (names.stream().allMatch(String::isEmpty)) {
      return "it has "
          + names.size()
          + " columns and no header; give the "
          + label()
          + "'s position from 1 with "
          + option()
          + ", or --format keys if each whole line is a key";
    }
    return (chosen == null ? "cannot tell which is the key" : "there is no " + quote(chosen))
        + " among "
        + list(names)
        + "; choose with "
        + option();
  }

  private @Nullable String chosen(ReadOptions options) {
    return switch (this) {
      case KEY -> options.keyColumn();
      case SIZE -> options.sizeColumn();
      case COST -> options.costColumn();
    };
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private String option() {
    return "--" + label() + "-column";
  }

  private static boolean isPosition(String chosen) {
    return chosen.matches("\\d{1,9}");
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\h#_-]++", " ").strip().replace(' ', '_');
  }

  private static String list(List<String> names) {
    return String.join(", ", names.stream().limit(30).map(BadLineException::quote).toList());
  }
}
