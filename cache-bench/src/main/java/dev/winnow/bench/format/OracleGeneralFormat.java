package dev.winnow.bench.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.winnow.bench.trace.RequestSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** libCacheSim's records: u32 time, u64 key, u32 size and i64 next access, all little-endian. */
final class OracleGeneralFormat implements TraceFormat {
  private static final int RECORD_LENGTH = 24;
  private static final int KEY_OFFSET = 4;
  private static final int SIZE_OFFSET = 12;
  private static final int NEXT_ACCESS_OFFSET = 16;

  /** More than any trace has requests, and less than eight bytes of text in any encoding. */
  private static final long NEXT_ACCESS_BOUND = 1L << 35;

  @Override
  public String name() {
    return "oracleGeneral";
  }

  /** There is no magic number, so this looks for a plausible next access in each record. */
  @Override
  public boolean recognizes(TraceInput input) {
    byte[] head = input.head();
    ByteBuffer records = ByteBuffer.wrap(head).order(LITTLE_ENDIAN);
    for (int at = 0; at + RECORD_LENGTH <= head.length; at += RECORD_LENGTH) {
      long next = records.getLong(at + NEXT_ACCESS_OFFSET);
      if (next < -1 || (next >= NEXT_ACCESS_BOUND && next != Long.MAX_VALUE)) {
        return false;
      }
    }
    return head.length >= RECORD_LENGTH && !Arrays.equals(head, new byte[head.length]);
  }

  @Override
  public void read(TraceInput input, RequestSink sink) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(RECORD_LENGTH).order(LITTLE_ENDIAN);
    for (long number = 1; !sink.isFull(); number++) {
      int length = input.bytes().readNBytes(record.array(), 0, RECORD_LENGTH);
      if (length == 0) {
        return;
      }
      if (length < RECORD_LENGTH) {
        throw input.error(
            "record "
                + number
                + " is cut off after "
                + length
                + " of its 24 bytes; to read the whole"
                + " ones, give --limit "
                + (number - 1));
      }
      long key = Keys.block(record.getLong(KEY_OFFSET), input.options().blockSize());
      sink.read(key, Integer.toUnsignedLong(record.getInt(SIZE_OFFSET)), 1);
    }
  }
}
