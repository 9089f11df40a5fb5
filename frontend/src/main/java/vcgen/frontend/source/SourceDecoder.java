package vcgen.frontend.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Turns the bytes of a file, however an editor saved them, into one form of text. */
public final class SourceDecoder {
  /** The largest file, in bytes. A caller need not read more than one byte past it. */
  public static final int MAX_BYTES = 2_000_000;

  private static final int SAMPLE_BYTES = 512;

  private SourceDecoder() {}

  /**
   * Decodes a file.
   *
   * @throws InputException if it is too large or is not text
   */
  public static Source decode(String path, byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw InputError.FILE_SIZE.at(new Span(1, 1, 1), MAX_BYTES);
    }
    Charset charset = charset(bytes);
    String text = charset.equals(UTF_8) ? lenientUtf8(bytes) : new String(bytes, charset);
    if (text.startsWith("\uFEFF")) {
      text = text.substring(1);
    }
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    int nul = text.indexOf(0);
    if (nul >= 0) {
      int line = (int) text.substring(0, nul + 1).lines().count();
      int column = text.codePointCount(text.lastIndexOf('\n', nul) + 1, nul) + 1;
      throw InputError.NOT_TEXT.at(new Span(line, column, 1));
    }
    return new Source(path, text.isEmpty() || text.endsWith("\n") ? text : text + "\n");
  }

  private static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, 0xFF, 0xFE) || oftenZero(bytes, 1)) {
      return UTF_16LE;
    } else if (startsWith(bytes, 0xFE, 0xFF) || oftenZero(bytes, 0)) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  /**
   * Reads each byte that is not UTF-8 as Windows-1252. Legacy code pages agree on ASCII, so a wrong
   * guess changes only how comments and names look.
   */
  private static String lenientUtf8(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return out.flip().toString();
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 with no byte-order mark shows in the zero half of each ASCII character. */
  private static boolean oftenZero(byte[] bytes, int parity) {
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int zeros = 0;
    for (int i = parity; i < sample; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros > sample / 8;
  }
}
