package dev.winnow.bench.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Longs;
import org.jspecify.annotations.Nullable;

/** Turns keys into 64 bits: a number is itself, and any other text its fingerprint. */
final class Keys {
  private Keys() {}

  static long parse(String key, long blockSize) {
    if (key.isEmpty()) {
      throw new BadLineException("the key is empty");
    }
    if (blockSize > 1) {
      return blockOf(key, blockSize);
    }
    Long number = asNumber(key);
    return number != null
        ? number
        : Hashing.farmHashFingerprint64().hashString(key, UTF_8).asLong();
  }

  /** Only a number's plain spelling counts, so that {@code 007} and {@code 7} stay two keys. */
  static @Nullable Long asNumber(String key) {
    boolean padded = key.length() > 1 && (key.charAt(0) == '0' || key.startsWith("-0"));
    return padded ? null : Longs.tryParse(key);
  }

  static long block(long address, long blockSize) {
    return blockSize == 1 ? address : Long.divideUnsigned(address, blockSize);
  }

  private static long blockOf(String address, long blockSize) {
    try {
      boolean hex = address.regionMatches(true, 0, "0x", 0, 2);
      return block(
          Long.parseUnsignedLong(address.substring(hex ? 2 : 0), hex ? 16 : 10), blockSize);
    } catch (NumberFormatException e) {
      throw BadLineException.expected(
          "an address for --block-size to divide (give --format hex if it is hexadecimal)",
          address);
    }
  }
}
