package dev.winnow.bench.format;

import static dev.winnow.bench.format.Samples.compress;
import static dev.winnow.bench.format.Samples.read;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import dev.winnow.bench.trace.TraceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingAndCompressionTest {
  private static final String TABLE = "key,size\ncafé,1\n€ 5,2\ncafè,3\ncafé,1\n";
  private static final String MARK = Character.toString(0xFEFF);

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void anyEncodingAndLineBreakGivesTheSameRequests(Charset charset, boolean marked) {
    for (String lineBreak : new String[] {"\n", "\r\n", "\r"}) {
      byte[] file = ((marked ? MARK : "") + TABLE.replace("\n", lineBreak)).getBytes(charset);
      assertThat(read(file)).isEqualTo(read(TABLE));
    }
  }

  @Test
  void joinedFilesMayEachHaveAMark() {
    assertThat(read(MARK + "1\n" + MARK + "1\n").keys()).containsExactly(1L, 1L);
  }

  @Test
  void crlfIsOneBreakAlsoAcrossBuffers() {
    assertThatThrownBy(() -> read("1 R\r\n".repeat(100_000) + "?"))
        .hasMessageContaining("line 100001");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "xz", "zstd"})
  void readsEveryPartOfAnArchiveThatArrivesByteByByte(String kind) throws IOException {
    byte[] joined =
        Bytes.concat(compress(kind, "1\n".getBytes(UTF_8)), compress(kind, "2\n".getBytes(UTF_8)));
    InputStream pipe =
        new ByteArrayInputStream(joined) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            return super.read(buffer, offset, Math.min(length, 1));
          }
        };
    assertThat(read(pipe).keys()).containsExactly(1L, 2L);
    assertThat(read(compress("gzip", joined)).keys()).containsExactly(1L, 2L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "xz", "zstd"})
  void anArchiveThatIsCutOffAnywhereIsAnError(String kind) throws IOException {
    byte[] part = compress(kind, "1\n2\n3\n".getBytes(UTF_8));
    byte[] whole = Bytes.concat(part, part);
    for (int length = 6; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (length != part.length) {
        assertThatThrownBy(() -> read(cut, "--skip-bad-lines"), "cut at %d", length)
            .isInstanceOf(TraceException.class);
      }
    }
  }

  @Test
  void utf16ThatIsCutOffIsAnError() {
    assertThatThrownBy(() -> read(Arrays.copyOf("1\n23".getBytes(UTF_16), 9)))
        .hasMessageContaining("cut off");
  }

  @ParameterizedTest
  @CsvSource({
    "504b030414, zip",
    "425a6839314159265359, bzip2",
    "89504e470d0a1a0a0000000d4948445200000001, neither text"
  })
  void otherFilesAreNamedForWhatTheyAre(String start, String kind) {
    assertThatThrownBy(() -> read(HexFormat.of().parseHex(start))).hasMessageContaining(kind);
  }

  @Test
  void aLineMayHaveOneMebibyte() {
    String longest = "k".repeat(1 << 20);
    assertThat(read(longest + "\n" + longest).keys()).hasSize(2);
    assertThatThrownBy(() -> read("1\n" + longest + "k\n", "--skip-bad-lines"))
        .hasMessageContainingAll("line 2", "1 MiB");
  }

  @Test
  void anEndlessLineIsRefusedAtOnce() {
    InputStream endless =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            Arrays.fill(buffer, offset, offset + length, (byte) 'k');
            return length;
          }
        };
    assertThatThrownBy(() -> read(endless)).hasMessageContainingAll("line 1", "1 MiB");
  }
}
