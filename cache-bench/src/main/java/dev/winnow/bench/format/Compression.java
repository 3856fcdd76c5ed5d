package dev.winnow.bench.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Map;
import org.tukaani.xz.XZInputStream;

/** Undoes gzip, xz and zstd, which it knows by their first bytes. */
final class Compression {
  static final int BUFFER_LENGTH = 1 << 16;

  /** A log that was compressed twice is common enough; an archive that holds itself is not. */
  private static final int MAX_LAYERS = 3;

  private static final int TAR_MAGIC_OFFSET = 257;
  private static final int LARGEST_ZSTD_WINDOW_LOG = 31;
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "504b0304.*", "a zip archive or a spreadsheet",
          "425a683.314159265359.*", "compressed with bzip2",
          "04224d18.*", "compressed with lz4",
          "377abcaf271c.*", "a 7z archive");

  private Compression() {}

  /** Returns the content, as a stream that supports {@code mark}. */
  static InputStream open(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(new NeverAvailable(raw), BUFFER_LENGTH);
    for (int layers = 0; layers <= MAX_LAYERS; layers++) {
      String magic = HexFormat.of().formatHex(peek(in, 10));
      if (magic.startsWith("1f8b08")) {
        in = StrictGzipInputStream.of(in);
      } else if (magic.startsWith("fd377a585a00")) {
        in = new XZInputStream(in);
      } else if (magic.matches("(28b52ffd|5.2a4d18).*")) {
        in = new ZstdInputStreamNoFinalizer(in).setLongMax(LARGEST_ZSTD_WINDOW_LOG);
      } else {
        refuseOtherArchives(in, magic);
        return in;
      }
      in = new BufferedInputStream(in, BUFFER_LENGTH);
    }
    throw new IOException("it is compressed more than " + MAX_LAYERS + " times over");
  }

  /** Returns up to so many of the next bytes, and leaves them unread. */
  static byte[] peek(InputStream in, int length) throws IOException {
    in.mark(length);
    byte[] bytes = in.readNBytes(length);
    in.reset();
    return bytes;
  }

  private static void refuseOtherArchives(InputStream in, String magic) throws IOException {
    for (Map.Entry<String, String> kind : UNSUPPORTED.entrySet()) {
      if (magic.matches(kind.getKey())) {
        throw new IOException("it is " + kind.getValue() + "; unpack it, or save it as CSV");
      }
    }
    String start = new String(peek(in, TAR_MAGIC_OFFSET + 8), ISO_8859_1);
    if (start.startsWith("ustar", TAR_MAGIC_OFFSET) && start.indexOf(0) >= 0) {
      throw new IOException("it is a tar archive; unpack it first");
    }
  }

  /** Asking a named pipe's channel what is available fails, since it cannot seek. */
  private static final class NeverAvailable extends FilterInputStream {
    NeverAvailable(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 0;
    }
  }
}
