package vcgen.frontend.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import vcgen.frontend.source.Span;

/**
 * Mends the statement in which the parser failed, so that the next error can be found. ANTLR's own
 * recovery drops single tokens, and one mistake then gives many errors.
 */
final class Recovery {
  private final List<Token> tokens;

  /**
   * Where the top-level declaration and the statement start, and how many blocks are open there.
   */
  private int declaration;

  private int statement;
  private int depth;

  /** How many parentheses, and braces of an annotation, are open in the statement. */
  private int parentheses;

  private int claims;

  Recovery(List<Token> tokens) {
    this.tokens = tokens;
  }

  /** The tokens from the failed declaration on, mended; or none if the rest cannot be trusted. */
  List<Token> past(int failed, Span blamed) {
    for (int i = 0; i < failed; i++) {
      if (ends(i)) {
        depth += is(i, "{") ? 1 : is(i, "}") ? -1 : 0;
        statement = i + 1;
        declaration = depth == 0 && !is(i + 1, ";") ? statement : declaration;
      }
    }
    int last = tokens.size() - 1;
    // After one `}` too many, every statement would be blamed for not being a declaration.
    if (failed >= last || (depth == 0 && count("}") > count("{"))) {
      return List.of();
    }
    int line = tokens.get(failed).getLine();
    int end = failed;
    if (is(failed, "#") || is(failed, "$")) {
      while (end < last && tokens.get(end).getLine() == line) {
        end++;
      }
      return replace(failed, end, "");
    }
    if (blamed.line() < line) {
      return replace(failed, failed, ";");
    }
    while (end < last && !ends(end)) {
      end++;
    }
    return replaceStatement(end);
  }

  /** Puts in a statement that an {@code else} may follow, or a header that fits the block. */
  private List<Token> replaceStatement(int end) {
    boolean inFunction = depth > 0 && !is(declaration, "struct");
    if (!is(end, "{")) {
      boolean own = is(end, ";") || (depth == 0 && is(end, "}"));
      return replace(statement, own ? end + 1 : end, inFunction ? "if (true) ;" : "");
    }
    boolean function = IntStream.range(statement, end).anyMatch(i -> is(i, "(") || is(i, ")"));
    return depth > 0 && !inFunction
        ? List.of()
        : replace(statement, end, inFunction ? "if (true)" : function ? "void f()" : "struct S");
  }

  /** Whether the token ends a statement or opens a block. It must see each token once, in order. */
  private boolean ends(int i) {
    if (is(i, "(") || is(i, ")")) {
      parentheses = Math.max(0, parentheses + (is(i, "(") ? 1 : -1));
    } else if (is(i, "{") && (claims > 0 || is(i - 1, "assert") || is(i - 1, "invariant"))) {
      claims++;
    } else if (is(i, "}") && claims > 0) {
      claims--;
    } else if (is(i, "{") || is(i, "}") || (is(i, ";") && !inHeaderOfFor(i))) {
      parentheses = 0;
      claims = 0;
      return true;
    }
    return false;
  }

  private boolean inHeaderOfFor(int end) {
    return parentheses > 0 && IntStream.range(statement, end).anyMatch(i -> is(i, "for"));
  }

  private List<Token> replace(int from, int to, String phrase) {
    List<Token> mended = new ArrayList<>(tokens.subList(Math.min(declaration, from), from));
    for (Token token : Tokens.of(phrase)) {
      if (token.getType() != Token.EOF) {
        CommonToken placed = new CommonToken(tokens.get(from));
        placed.setType(token.getType());
        placed.setText(token.getText());
        mended.add(placed);
      }
    }
    mended.addAll(tokens.subList(to, tokens.size()));
    return mended;
  }

  private long count(String text) {
    return IntStream.range(0, tokens.size()).filter(i -> is(i, text)).count();
  }

  private boolean is(int index, String text) {
    return index >= 0 && index < tokens.size() && tokens.get(index).getText().equals(text);
  }
}
