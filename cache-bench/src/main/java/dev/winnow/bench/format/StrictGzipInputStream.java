package dev.winnow.bench.format;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;

/**
 * Reads every member of a gzip file. The JDK's class alone stops silently at a member with a broken
 * header, and at one that has not yet arrived in a pipe.
 */
final class StrictGzipInputStream extends GZIPInputStream {
  private final Tail tail;

  private StrictGzipInputStream(Tail tail) throws IOException {
    super(tail, Compression.BUFFER_LENGTH);
    this.tail = tail;
  }

  static InputStream of(InputStream compressed) throws IOException {
    return new StrictGzipInputStream(new Tail(compressed));
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = super.read(buffer, offset, length);
    if (count < 0) {
      // A gzip file ends with the length of its last member, which must be the one just read.
      tail.transferTo(OutputStream.nullOutputStream());
      if (tail.lastFourBytes != (int) inf.getBytesWritten()) {
        throw new IOException("the gzip data is cut off or damaged after its last whole part");
      }
    }
    return count;
  }

  private static final class Tail extends FilterInputStream {
    int lastFourBytes;

    Tail(InputStream in) {
      super(in);
    }

    /** Makes the decompressor always look for another member. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      for (int i = Math.max(0, count - Integer.BYTES); i < count; i++) {
        lastFourBytes = (lastFourBytes >>> 8) | (buffer[offset + i] << 24);
      }
      return count;
    }
  }
}
