package dev.winnow.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Splits lists whose items may hold lists of their own, as in {@code a,b(x=1,y=2)}. */
public final class Brackets {
  private Brackets() {}

  /** Returns the stripped items between the separators that stand outside all brackets. */
  public static List<String> split(String text, char separator) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length() && depth >= 0; i++) {
      char c = text.charAt(i);
      if (c == '(') {
        depth++;
      } else if (c == ')') {
        depth--;
      } else if (c == separator && depth == 0) {
        items.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (depth != 0) {
      throw new IllegalArgumentException("The brackets in '" + text + "' do not match");
    }
    items.add(text.substring(start).strip());
    return items;
  }
}
