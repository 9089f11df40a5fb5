package vcgen.frontend.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;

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
    Span start = new Span(1, 1, 1);
    if (bytes.length > MAX_BYTES) {
      throw InputError.FILE_SIZE.at(start, MAX_BYTES);
    }
    String text = new String(bytes, charset(bytes));
    if (text.indexOf(0) >= 0) {
      throw InputError.NOT_TEXT.at(start);
    }
    if (text.startsWith("\uFEFF")) {
      text = text.substring(1);
    }
    if (text.length() != bytes.length) {
      // An accented name is one name, whether its accents are stored composed or apart.
      text = Normalizer.normalize(text, Normalizer.Form.NFC);
    }
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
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
    } else if (startsWith(bytes, 0xEF, 0xBB, 0xBF) || isUtf8(bytes)) {
      return UTF_8;
    }
    // Legacy code pages agree on ASCII, so a wrong guess changes only how comments and names look.
    return Charset.forName("windows-1252");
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

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
