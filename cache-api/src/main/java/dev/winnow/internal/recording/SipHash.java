package dev.winnow.internal.recording;

import static java.lang.Long.rotateLeft;

import java.security.SecureRandom;

/**
 * SipHash-2-4 (Aumasson and Bernstein, 2012) of one little-endian word. Without the secret, no
 * number of known pairs tells the hash of another word.
 */
final class SipHash {
  private static final long LENGTH_BLOCK = (long) Long.BYTES << 56;

  private final long secret0;
  private final long secret1;

  SipHash(long secret0, long secret1) {
    this.secret0 = secret0;
    this.secret1 = secret1;
  }

  static SipHash withRandomSecret() {
    SecureRandom random = new SecureRandom();
    return new SipHash(random.nextLong(), random.nextLong());
  }

  long of(long word) {
    long v0 = secret0 ^ 0x736f6d6570736575L;
    long v1 = secret1 ^ 0x646f72616e646f6dL;
    long v2 = secret0 ^ 0x6c7967656e657261L;
    long v3 = secret1 ^ 0x7465646279746573L ^ word;
    // Two rounds take in the word, two take in its length, and four finish.
    for (int round = 0; round < 8; round++) {
      if (round == 2) {
        v0 ^= word;
        v3 ^= LENGTH_BLOCK;
      } else if (round == 4) {
        v0 ^= LENGTH_BLOCK;
        v2 ^= 0xff;
      }
      v0 += v1;
      v2 += v3;
      v1 = rotateLeft(v1, 13) ^ v0;
      v3 = rotateLeft(v3, 16) ^ v2;
      v0 = rotateLeft(v0, 32) + v3;
      v2 += v1;
      v1 = rotateLeft(v1, 17) ^ v2;
      v3 = rotateLeft(v3, 21) ^ v0;
      v2 = rotateLeft(v2, 32);
    }
    return v0 ^ v1 ^ v2 ^ v3;
  }
}
