package dev.winnow.bench.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.io.input.ReaderInputStream;

/** Finds out how text is encoded, so that a key is the same key in each encoding. */
final class Encoding {
  private static final char[] WINDOWS_1252 = windows1252();

  private Encoding() {}

  /** Turns UTF-16 and UTF-32 into UTF-8, so that a line break is always one byte. */
  static InputStream withoutWideCharacters(InputStream in, byte[] head) throws IOException {
    Optional<Charset> wide = wideCharset(head);
    if (wide.isEmpty()) {
      return in;
    }
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(in, wide.get().newDecoder()))
        .setCharset(UTF_8)
        .get();
  }

  /** Reads a line as UTF-8 if it is that, and else as Windows-1252. */
  static String decode(byte[] bytes, int offset, int length) {
    if (Utf8.isWellFormed(bytes, offset, length)) {
      return new String(bytes, offset, length, UTF_8);
    }
    char[] text = new char[length];
    for (int i = 0; i < length; i++) {
      text[i] = WINDOWS_1252[Byte.toUnsignedInt(bytes[offset + i])];
    }
    return new String(text);
  }

  private static Optional<Charset> wideCharset(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return Optional.of(start.startsWith("fffe") ? UTF_16LE : UTF_16BE);
    }
    // Without a mark, UTF-16 shows in its zeros: the high halves of line breaks and ASCII.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int more = Math.max(zeros[0], zeros[1]);
    if (more > 1 && more > head.length / 32 && more > 4 * Math.min(zeros[0], zeros[1])) {
      return Optional.of(more == zeros[1] ? UTF_16LE : UTF_16BE);
    }
    return Optional.empty();
  }

  /** The five bytes that the code page leaves undefined stay distinct, as they do in Windows. */
  private static char[] windows1252() {
    char[] table = new char[256];
    Charset codePage = Charset.forName("windows-1252");
    for (int i = 0; i < table.length; i++) {
      byte[] one = {(byte) i};
      char defined = new String(one, codePage).charAt(0);
      table[i] = defined == 0xFFFD ? new String(one, ISO_8859_1).charAt(0) : defined;
    }
    return table;
  }
}
