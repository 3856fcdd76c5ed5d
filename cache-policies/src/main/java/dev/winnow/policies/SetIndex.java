package dev.winnow.policies;

import java.util.Locale;

/** How a hardware-style policy finds the set of a key. */
public enum SetIndex {
  /** Scrambles the key's hash first, so that no stride of keys crowds one set. The default. */
  MIXED,

  /** Takes the key's hash modulo the number of sets, as hardware does. */
  MODULO;

  String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
