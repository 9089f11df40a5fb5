package vcgen.frontend.syntax;

import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Span;

/** Puts the parser's failure in the user's words. */
final class SyntaxErrors {
  private SyntaxErrors() {}

  static InputException describe(RecognitionException failure, TokenStream tokens) {
    Token found = failure.getOffendingToken();
    String advice = advice(found, tokens);
    if (found.getTokenIndex() == 0) {
      return InputError.EXPECTED.advising(advice, Tree.span(found), "a declaration", show(found));
    }
    Token previous = tokens.get(found.getTokenIndex() - 1);
    String wanted = Expectation.at(found.getTokenIndex(), tokens);
    boolean lineEnded = found.getType() == Token.EOF || found.getLine() > previous.getLine();
    if (found.getType() == Token.EOF || (lineEnded && wanted.contains("`;`"))) {
      // What is missing belongs to the line before, and that is where the user will look.
      Span last = Tree.span(previous);
      Span after = new Span(last.line(), last.column() + last.length(), 1);
      return InputError.MISSING.advising(advice, after, wanted, show(previous));
    }
    return InputError.EXPECTED.advising(advice, Tree.span(found), wanted, show(found));
  }

  private static String show(Token token) {
    return "`" + token.getText() + "`";
  }

  /** The parser may get a word or two past a habit from C, as in `static int f`. */
  private static @Nullable String advice(Token found, TokenStream tokens) {
    int index = found.getTokenIndex();
    for (int i = Math.max(0, index - 3); i <= index; i++) {
      Token token = tokens.get(i);
      boolean telling =
          i == index || (token.getType() == RcuLexer.ID && token.getLine() == found.getLine());
      String advice = telling ? Habits.advice(token.getText()) : null;
      if (advice != null) {
        return advice;
      }
    }
    String before = index == 0 ? "" : tokens.get(index - 1).getText();
    if (before.equals("new")) {
      return "write `new` alone, as in `Node x = new;`";
    } else if (found.getText().equals("(") && before.matches("Read(Begin|End)|Sync(Start|Stop)?")) {
      return "write `" + before + ";`, with no parentheses";
    } else if (found.getText().equals(")")
        && index >= 2
        && tokens.get(index - 2).getText().matches("Write(Begin|End)")) {
      return "name a lock, or write `" + tokens.get(index - 2).getText() + ";` with no parentheses";
    } else if (index >= 2 && tokens.get(index - 2).getText().equals("struct")) {
      return Habits.advice("struct");
    }
    return null;
  }
}
