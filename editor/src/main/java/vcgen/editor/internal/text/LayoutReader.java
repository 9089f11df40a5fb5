package vcgen.editor.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import vcgen.editor.internal.text.Construct.Form;

/** Finds functions and statements by their brackets alone, so it accepts any text. */
final class LayoutReader {
  /** Deeper statements are taken as simple ones, which bounds the recursion. */
  private static final int DEEPEST = 200;

  private static final Set<String> GOVERNING = Set.of("if", "while", "for", "switch");

  private final List<Lexeme> lexemes;
  private int at;

  LayoutReader(List<Lexeme> lexemes) {
    this.lexemes = lexemes;
  }

  List<BufferLayout.Routine> routines() {
    List<BufferLayout.Routine> routines = new ArrayList<>();
    int first = 0;
    int name = -1;
    while (at < lexemes.size()) {
      if (is(0, "{") && name >= 0 && is(-1, ")")) {
        routines.add(
            new BufferLayout.Routine(lexemes.get(name), lexemes.get(first).start(), block(0)));
      } else if (is(0, "{") || is(0, ";")) {
        skip();
      } else {
        // Attributes such as __must_hold(lock) stand on either side of the name.
        if (is(1, "(") && word(0) && (name < 0 || !lexemes.get(at).text().startsWith("__"))) {
          name = at;
        }
        skip();
        continue;
      }
      first = at;
      name = -1;
    }
    return routines;
  }

  private Construct block(int depth) {
    int first = at++;
    List<Construct> parts = new ArrayList<>();
    while (at < lexemes.size() && !is(0, "}")) {
      if (is(0, "|")) {
        at++;
      } else if (is(0, "case") || (word(0) && is(1, ":"))) {
        skipPast(":");
      } else {
        parts.add(statement(depth + 1));
      }
    }
    at = Math.min(at + 1, lexemes.size());
    return finish(Form.BLOCK, first, parts);
  }

  private Construct statement(int depth) {
    int first = at;
    List<Construct> parts = new ArrayList<>();
    if (depth > DEEPEST) {
      skipPast(";");
    } else if (is(0, "{")) {
      return block(depth);
    } else if (is(0, "assert") && is(1, "{")) {
      at++;
      skip();
      at += is(0, ";") ? 1 : 0;
    } else if (is(0, "do")) {
      at++;
      body(parts, depth);
      skipPast(";");
    } else if (is(0, "RCUWrite") || is(0, "RCURead")) {
      skipPast("in");
      body(parts, depth);
    } else if (word(0) && is(1, "(") && !is(0, "return")) {
      String head = lexemes.get(at++).text();
      skip();
      // A call that a statement follows is a loop macro.
      if (GOVERNING.contains(head) || is(0, "{") || word(0)) {
        body(parts, depth);
        if (head.equals("if") && is(0, "else")) {
          at++;
          body(parts, depth);
        }
      } else {
        skipPast(";");
      }
    } else {
      skipPast(";");
    }
    return finish(parts.isEmpty() ? Form.SIMPLE : Form.COMPOUND, first, parts);
  }

  private void body(List<Construct> parts, int depth) {
    if (is(0, "invariant") && is(1, "{")) {
      at++;
      skip();
    }
    if (at < lexemes.size() && !is(0, "}")) {
      parts.add(statement(depth + 1));
    }
  }

  private Construct finish(Form form, int first, List<Construct> parts) {
    return new Construct(form, lexemes.get(first).start(), lexemes.get(at - 1).end(), parts);
  }

  /** Stops short at the end of the enclosing block. */
  private void skipPast(String text) {
    boolean found = false;
    while (!found && at < lexemes.size() && !is(0, "}")) {
      found = is(0, text);
      skip();
    }
  }

  /** Skips one lexeme, or a whole bracket. */
  private void skip() {
    int open = 0;
    do {
      open += is(0, "(") || is(0, "{") ? 1 : is(0, ")") || is(0, "}") ? -1 : 0;
      at++;
    } while (open > 0 && at < lexemes.size());
  }

  private boolean is(int ahead, String text) {
    return at + ahead < lexemes.size() && lexemes.get(at + ahead).text().equals(text);
  }

  private boolean word(int ahead) {
    return at + ahead < lexemes.size() && lexemes.get(at + ahead).isWord();
  }
}
