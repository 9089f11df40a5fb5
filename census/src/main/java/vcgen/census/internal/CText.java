package vcgen.census.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** C as text, not preprocessed: enough to find calls and functions, and to replace calls. */
final class CText {
  /** A call, from its name to just after its closing parenthesis. */
  record Call(int start, int end, List<String> arguments) {}

  /** A function's definition, from its name to just after its closing brace. */
  record Definition(int start, int end) {
    boolean holds(Call call) {
      return start < call.start() && call.end() <= end;
    }
  }

  private static final Pattern PLACEHOLDER = Pattern.compile("\\$(\\d)");
  private static final Pattern BODY = Pattern.compile("(?:\\s*\\w+\\([^;{}]*\\))*\\s*\\{");

  private final String text;

  /** The same length as the text, with spaces for comments and literals. */
  private final String code;

  CText(String text) {
    this.text = text;
    this.code = blanked(text);
  }

  /** Any bytes are read, and written back the same. */
  static CText read(Path file) throws IOException {
    return new CText(Files.readString(file, StandardCharsets.ISO_8859_1));
  }

  String text() {
    return text;
  }

  boolean mentions(Pattern pattern) {
    return pattern.matcher(code).find();
  }

  int lineAt(int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  /** The calls of every name that the regular expression matches whole, but none within another. */
  List<Call> calls(String names) {
    List<Call> calls = new ArrayList<>();
    Matcher name = Pattern.compile("(?<![\\w.]|->)(?:" + names + ")\\s*\\(").matcher(code);
    for (int from = 0; name.find(from); ) {
      List<String> arguments = new ArrayList<>();
      int end = close(name.end(), arguments);
      if (end >= 0) {
        calls.add(new Call(name.start(), end, arguments));
      }
      from = Math.max(end, name.end());
    }
    return calls;
  }

  Optional<Definition> definition(String function) {
    for (Call head : calls(Pattern.quote(function))) {
      Matcher body = BODY.matcher(code).region(head.end(), code.length());
      if (body.lookingAt()) {
        return Optional.of(new Definition(head.start(), close(body.end(), new ArrayList<>())));
      }
    }
    return Optional.empty();
  }

  /**
   * Replaces calls, given in order, and keeps every other line at its number. In the template,
   * {@code $0} is the call and {@code $1} its first argument.
   */
  CText replace(List<Call> calls, String template) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Call call : calls) {
      String whole = text.substring(call.start(), call.end());
      String filled =
          PLACEHOLDER
              .matcher(template)
              .replaceAll(
                  place -> {
                    int n = Integer.parseInt(place.group(1));
                    return Matcher.quoteReplacement(n == 0 ? whole : call.arguments().get(n - 1));
                  });
      String lineEnd = whole.contains("\\\n") ? "\\\n" : "\n";
      result.append(text, done, call.start()).append(filled);
      result.append(lineEnd.repeat(Math.max(0, newlines(whole) - newlines(filled))));
      done = call.end();
    }
    return new CText(result.append(text, done, text.length()).toString());
  }

  private static int newlines(String text) {
    return (int) text.chars().filter(c -> c == '\n').count();
  }

  /** The offset after the bracket that closes the one before {@code from}, or -1. */
  private int close(int from, List<String> parts) {
    int depth = 0;
    for (int at = from, part = from; at < code.length(); at++) {
      char c = code.charAt(at);
      boolean closes = ")]}".indexOf(c) >= 0;
      if (depth == 0 && (closes || c == ',')) {
        parts.add(text.substring(part, at).strip());
        part = at + 1;
        if (closes) {
          return at + 1;
        }
      } else if (closes) {
        depth--;
      } else if ("([{".indexOf(c) >= 0) {
        depth++;
      }
    }
    return -1;
  }

  private static String blanked(String text) {
    char[] code = text.toCharArray();
    for (int at = 0; at < code.length; ) {
      int end = endOfCommentOrLiteral(text, at);
      if (end == at) {
        at++;
      }
      for (; at < end; at++) {
        code[at] = ' ';
      }
    }
    return new String(code);
  }

  private static int endOfCommentOrLiteral(String text, int start) {
    char first = text.charAt(start);
    if (text.startsWith("/*", start) || text.startsWith("//", start)) {
      String closer = text.charAt(start + 1) == '*' ? "*/" : "\n";
      int end = text.indexOf(closer, start + 2);
      return end < 0 ? text.length() : end + closer.length();
    }
    if (first != '"' && first != '\'') {
      return start;
    }
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != first && text.charAt(at) != '\n') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + 1, text.length());
  }
}
