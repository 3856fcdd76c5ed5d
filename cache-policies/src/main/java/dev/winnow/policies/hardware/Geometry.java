package dev.winnow.policies.hardware;

import dev.winnow.policies.structure.Hashing;
import dev.winnow.spi.PolicyArguments;
import java.util.Locale;

/** How a cache is cut into sets, and which set a key belongs to. */
record Geometry(int sets, int ways, boolean mixed) {
  /** Returns the shape of a single set, from the {@code index} parameter. */
  static Geometry oneSet(int ways, PolicyArguments arguments) {
    return switch (arguments.text("index").toLowerCase(Locale.ROOT)) {
      case "mixed" -> new Geometry(1, ways, true);
      case "modulo" -> new Geometry(1, ways, false);
      default -> throw arguments.refuse("index", "mixed or modulo");
    };
  }

  /** Returns as many sets of this shape as fit, or one with fewer ways. */
  Geometry fitTo(long capacity) {
    int fitting = (int) Math.min(ways, capacity);
    return new Geometry(Math.toIntExact(capacity / fitting), fitting, mixed);
  }

  int indexOf(long hash) {
    // Seeded by the shape, or sets within a set would all get keys that agree on these bits.
    return mixed
        ? Hashing.reduce(Hashing.mix(hash, (long) sets << 32 | ways), sets)
        : Math.floorMod(hash, sets);
  }
}
