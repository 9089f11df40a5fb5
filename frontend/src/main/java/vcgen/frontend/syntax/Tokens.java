package vcgen.frontend.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.Span;

/** Splits a file into tokens, and refuses characters that the language has no use for. */
final class Tokens {
  private Tokens() {}

  /** The tokens, bad ones included. What is wrong with those goes to {@code errors}. */
  static List<Token> of(Source source, Consumer<InputException> errors) {
    RcuLexer lexer = new RcuLexer(CharStreams.fromString(source.text()));
    List<Token> tokens = new ArrayList<>();
    Token token;
    do {
      token = lexer.nextToken();
      try {
        check(token, tokens);
      } catch (InputException e) {
        errors.accept(e);
      }
      if (token.getType() == RcuLexer.ID && token.getText().chars().anyMatch(c -> c >= 128)) {
        // An accented name is one name, whether its accents are stored composed or apart.
        ((CommonToken) token).setText(Normalizer.normalize(token.getText(), Normalizer.Form.NFC));
      }
      tokens.add(token);
    } while (token.getType() != Token.EOF && token.getType() != RcuLexer.OPEN_COMMENT);
    return tokens;
  }

  /** The tokens of a phrase that the parser makes up. */
  static List<Token> of(String phrase) {
    return of(
        new Source("", phrase),
        error -> {
          throw error;
        });
  }

  private static void check(Token token, List<Token> before) {
    if (token.getType() == RcuLexer.OPEN_COMMENT) {
      throw InputError.OPEN_COMMENT.at(Tree.span(token));
    } else if (token.getType() == RcuLexer.OTHER) {
      // In `spin_lock(&lock)`, the call is the habit to correct.
      int count = before.size();
      if (token.getText().equals("&")
          && count >= 2
          && before.get(count - 1).getText().equals("(")) {
        String advice = Habits.advice(before.get(count - 2).getText());
        if (advice != null) {
          throw InputError.CHARACTER.advising(advice, Tree.span(token), "`&`");
        }
      }
      throw stray(token, 0, token.getText().codePointAt(0));
    } else if (token.getType() == RcuLexer.ID) {
      String name = token.getText();
      for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
        int character = name.codePointAt(i);
        if (!Character.isUnicodeIdentifierPart(character)
            || Character.isIdentifierIgnorable(character)) {
          throw stray(token, name.codePointCount(0, i), character);
        }
      }
    }
  }

  private static InputException stray(Token token, int offset, int character) {
    String text = Character.toString(character);
    String number = String.format(Locale.ROOT, "U+%04X", character);
    boolean invisible =
        Character.isISOControl(character) || Character.isIdentifierIgnorable(character);
    String shown = invisible ? number : "`" + text + (character < 128 ? "`" : "` (" + number + ")");
    Span span = new Span(token.getLine(), token.getCharPositionInLine() + 1 + offset, 1);
    String advice =
        character < 128
            ? Habits.advice(text)
            : "retype it; or, if your editor shows a letter here, save the file as UTF-8";
    return InputError.CHARACTER.advising(advice, span, shown);
  }
}
