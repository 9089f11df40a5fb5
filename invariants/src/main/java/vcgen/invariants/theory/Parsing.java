package vcgen.invariants.theory;

import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.grammar.TheoryLexer;
import vcgen.invariants.grammar.TheoryParser;

/** Runs the generated parser, and stops at the first syntax error with a message in plain words. */
final class Parsing extends TheoryParser {
  /** In grammar rules; each level of brackets takes about six. */
  private static final int MAX_DEPTH = 400;

  private final TheoryText file;
  private int depth;

  private Parsing(TheoryText file) {
    super(new CommonTokenStream(new TheoryLexer(CharStreams.fromString(file.text()))));
    this.file = file;
  }

  static FileContext parse(TheoryText file) {
    Parsing parser = new Parsing(file);
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.addErrorListener(
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object token,
              int line,
              int column,
              String message,
              @Nullable RecognitionException cause) {
            throw parser.unexpected((Token) token);
          }
        });
    return parser.file();
  }

  static Place place(TheoryText file, Token token) {
    return new Place(file, token.getLine(), token.getCharPositionInLine() + 1);
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    super.enterRule(context, state, rule);
    if (++depth > MAX_DEPTH) {
      throw place(file, getCurrentToken())
          .error("this formula is nested too deeply; name a part of it with 'define'");
    }
  }

  @Override
  public void exitRule() {
    depth--;
    super.exitRule();
  }

  private TheoryException unexpected(Token token) {
    Place place = place(file, token);
    String text = token.getText();
    if (token.getType() == STRAY) {
      return place.error(
          text.equals("\"")
              ? "this sentence has no closing '\"'"
              : "the character " + character(text.codePointAt(0)) + " has no meaning here");
    }
    Token previous =
        token.getTokenIndex() == 0 ? token : getTokenStream().get(token.getTokenIndex() - 1);
    if (previous.getType() == token.getType()
        && List.of(AND, OR, EQUAL).contains(token.getType())) {
      return place.error("write '" + text + "' once, not twice");
    }
    IntervalSet expected = getExpectedTokens();
    if ((token.getType() == FORALL || token.getType() == EXISTS || text.equals("if"))
        && expected.contains(NOT)) {
      return place.error("put brackets around the formula that starts with '" + text + "'");
    }
    boolean unclosed = previous.getType() == STRING && previous.getText().contains("\n");
    String hint =
        unclosed
            ? "; does the sentence on line " + previous.getLine() + " lack its closing '\"'?"
            : "";
    String found =
        token.getType() == Token.EOF || token.getType() == STRING
            ? describe(token.getType())
            : "'" + text + "'";
    return place.error(
        (token == getCurrentToken()
                ? "expected " + describe(expected) + ", found "
                : "did not expect ")
            + found
            + hint);
  }

  private static String character(int code) {
    return code > ' ' && code < 0x7F ? "'" + (char) code + "'" : String.format("U+%04X", code);
  }

  private static String describe(IntervalSet expected) {
    if (expected.contains(NOT)) {
      return "a formula";
    }
    List<String> words = expected.toList().stream().map(Parsing::describe).toList();
    if (words.contains("'invariant'")) {
      return "a declaration, such as 'invariant', 'action' or 'rule'";
    }
    return words.contains("'guard'") ? "a statement or '}'" : String.join(" or ", words);
  }

  private static String describe(int type) {
    return switch (type) {
      case Token.EOF -> "the end of the file";
      case NAME -> "a name";
      case STRING -> "a sentence in quotes";
      default -> Objects.requireNonNullElse(VOCABULARY.getLiteralName(type), "an operator");
    };
  }
}
