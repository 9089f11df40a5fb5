package vcgen.editor.internal.text;

import java.util.ArrayList;
import java.util.List;

/** A word, a literal or one character of punctuation, in C or {@code .rcu}. */
public record Lexeme(String text, int start) {
  public int end() {
    return start + text.length();
  }

  public boolean isWord() {
    return inWord(text.charAt(0));
  }

  /** Leaves out comments and preprocessor lines. Any text can be split. */
  static List<Lexeme> split(Buffer buffer) {
    String text = buffer.text();
    List<Lexeme> all = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      char first = text.charAt(at);
      int end = at + 1;
      if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        end = close < 0 ? text.length() : close + 2;
      } else if (text.startsWith("//", at)) {
        end = buffer.lineEnd(at);
      } else if (first == '#') {
        end = buffer.lineEnd(at);
        while (text.charAt(end - 1) == '\\' && end < text.length()) {
          end = buffer.lineEnd(end + (text.startsWith("\r\n", end) ? 2 : 1));
        }
      } else if (!Character.isWhitespace(first)
          && !Character.isSpaceChar(first)
          && first != 0xFEFF) {
        end = first == '"' || first == '\'' ? literalEnd(text, at) : wordEnd(text, at);
        all.add(new Lexeme(text.substring(at, end), at));
      }
      at = end;
    }
    return all;
  }

  private static int literalEnd(String text, int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != text.charAt(start) && text.charAt(at) != '\n') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + 1, text.length());
  }

  private static int wordEnd(String text, int start) {
    int at = start;
    while (at < text.length() && inWord(text.charAt(at))) {
      at++;
    }
    return Math.max(at, start + 1);
  }

  private static boolean inWord(char c) {
    return Character.isUnicodeIdentifierPart(c) || Character.isSurrogate(c);
  }
}
