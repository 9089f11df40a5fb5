package vcgen.invariants.theory;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A decoded theory file, whose lines all end in a line feed. */
record TheoryText(String path, String text, boolean builtIn) {
  static final int MAX_BYTES = 1 << 20;

  private static final String RULES = "// ==== The proof of a program reads no further. ====";

  static TheoryText builtIn(String name) {
    try (InputStream in =
        Objects.requireNonNull(TheoryText.class.getResourceAsStream(name + ".theory"))) {
      return new TheoryText(
          name, lineFeeds(new String(in.readAllBytes(), StandardCharsets.UTF_8)), true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text up to the line that sets the rules apart, if it has one. */
  TheoryText beforeRules() {
    int end = text.indexOf(RULES);
    return end < 0 ? this : new TheoryText(path, text.substring(0, end), builtIn);
  }

  static TheoryText read(Path file) {
    String path = file.toString();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new TheoryException(path, "the file is larger than the limit of 1 MiB");
      }
      String text = decode(bytes);
      return new TheoryText(
          path, lineFeeds(text.startsWith("\uFEFF") ? text.substring(1) : text), false);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new TheoryException(path, "cannot read the file: " + cause);
    }
  }

  /** A theory starts with an ASCII character, so a zero byte betrays UTF-16 that has no mark. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 2
        && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    if (bytes.length >= 2
        && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private static String lineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }
}
