package vcgen.editor.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;
import vcgen.frontend.source.Span;

/**
 * One version of an open file. The protocol counts UTF-16 units and the verifier counts code
 * points; offsets into {@link #text} join the two.
 */
public final class Buffer {
  private final String uri;
  private final String path;
  private final int version;
  private final String text;
  private final int[] lineStarts;

  private Buffer(String uri, String path, int version, String text) {
    this.uri = uri;
    this.path = path;
    this.version = version;
    this.text = text;
    lineStarts = IntStream.rangeClosed(0, text.length()).filter(this::startsLine).toArray();
  }

  /** Nothing if vcgen does not judge such a file. A header is judged where it is included. */
  public static Optional<Buffer> open(String uri, String language, int version, String text) {
    String path = path(uri);
    if (path.endsWith(".rcu") || path.endsWith(".c")) {
      return Optional.of(new Buffer(uri, path, version, text));
    }
    return !path.endsWith(".h") && List.of("rcu", "c").contains(language)
        ? Optional.of(new Buffer(uri, path + "." + language, version, text))
        : Optional.empty();
  }

  private static String path(String uri) {
    try {
      return uri.startsWith("file:") ? Path.of(URI.create(uri)).toString() : lastName(uri);
    } catch (IllegalArgumentException | FileSystemNotFoundException notOnDisk) {
      return lastName(uri);
    }
  }

  private static String lastName(String uri) {
    return uri.replaceAll(".*[/:]", "").replaceAll("[^\\w.-]", "_");
  }

  private boolean startsLine(int offset) {
    return offset == 0
        || text.charAt(offset - 1) == '\n'
        || (text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset));
  }

  public Buffer withText(int newVersion, String newText) {
    return new Buffer(uri, path, newVersion, newText);
  }

  public String uri() {
    return uri;
  }

  public int version() {
    return version;
  }

  public String text() {
    return text;
  }

  public boolean isC() {
    return path.endsWith(".c");
  }

  /**
   * The text as the verifier reads it.
   *
   * @throws InputException if it is too large or is not text
   */
  public Source source() {
    // The decoder would take CR CR LF for one line end, where an editor sees two.
    return SourceDecoder.decode(path, text.replace("\r\n", "\n").getBytes(UTF_8));
  }

  /** The line end that the file uses. */
  public String newline() {
    return lineStarts.length == 1 ? "\n" : text.substring(lineEnd(0), lineStarts[1]);
  }

  public int offset(Position position) {
    if (position.getLine() >= lineStarts.length) {
      return text.length();
    }
    int start = lineStarts[Math.max(0, position.getLine())];
    return start + Math.min(Math.max(0, position.getCharacter()), lineEnd(start) - start);
  }

  public Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  public Range range(Span span) {
    return range(start(span), end(span));
  }

  private Position position(int offset) {
    return new Position(line(offset) - 1, offset - lineStart(offset));
  }

  /** The line of an offset, counted from 1 as in a span. */
  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int lineStart(int offset) {
    return lineStarts[line(offset) - 1];
  }

  public int lineEnd(int offset) {
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  public int start(Span span) {
    return after(span.line(), span.column() - 1);
  }

  public int end(Span span) {
    return after(span.line(), span.column() - 1 + span.length());
  }

  /** The offset after so many code points of a line. */
  private int after(int line, int codePoints) {
    if (line > lineStarts.length) {
      return text.length();
    }
    int offset = line <= 1 ? (text.startsWith("\uFEFF") ? 1 : 0) : lineStarts[line - 1];
    int end = lineEnd(offset);
    for (int left = codePoints; left > 0 && offset < end; left--) {
      offset += Character.charCount(text.codePointAt(offset));
    }
    return offset;
  }
}
