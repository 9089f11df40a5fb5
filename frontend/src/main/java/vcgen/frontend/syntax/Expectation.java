package vcgen.frontend.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/**
 * Says what could have come next. ANTLR's own set belongs to the start of the decision that failed,
 * which may be some tokens back, so this tries a few telling tokens in the place itself.
 */
final class Expectation {
  /** A token, and what it shows to be welcome. The first that fits is the one to report. */
  private record Probe(String token, String meaning) {}

  private static final List<Probe> PROBES =
      List.of(
          new Probe("struct", "a declaration"),
          new Probe("if", "a statement"),
          new Probe("true", "an expression"),
          new Probe(";", "`;`"),
          new Probe(")", "`)`"),
          new Probe("]", "`]`"),
          new Probe("int", "a type"),
          new Probe("x", "a name"),
          new Probe("as", "`as`"),
          new Probe("in", "`in`"),
          new Probe("while", "`while`"),
          new Probe("(", "`(`"),
          new Probe(":", "`:`"),
          new Probe("->", "`->`"),
          new Probe("}", "`}`"),
          new Probe("{", "`{`"));

  private Expectation() {}

  static String at(int index, TokenStream tokens) {
    List<Token> prefix = declarationBefore(index, tokens);
    if (tokens.get(index).getType() == Token.EOF && fits(prefix, "}")) {
      return "`}`";
    }
    return PROBES.stream()
        .filter(probe -> fits(prefix, probe.token()))
        .map(Probe::meaning)
        .findFirst()
        .orElse("something else");
  }

  /** The tokens since the last top-level declaration ended. */
  private static List<Token> declarationBefore(int index, TokenStream tokens) {
    List<Token> prefix = new ArrayList<>();
    int depth = 0;
    for (int i = 0; i < index; i++) {
      prefix.add(new CommonToken(tokens.get(i)));
      String text = tokens.get(i).getText();
      depth += text.equals("{") ? 1 : 0;
      if (text.equals("}") && --depth == 0 && !tokens.get(i + 1).getText().equals(";")) {
        prefix.clear();
      }
    }
    return prefix;
  }

  private static boolean fits(List<Token> prefix, String text) {
    List<Token> trial = new ArrayList<>(prefix);
    trial.addAll(Tokens.of(text));
    try {
      Parsing.parser(new CommonTokenStream(new ListTokenSource(trial))).file();
      return true;
    } catch (ParseCancellationException e) {
      return e.getCause() instanceof RecognitionException cause
          && cause.getOffendingToken().getType() == Token.EOF;
    }
  }
}
