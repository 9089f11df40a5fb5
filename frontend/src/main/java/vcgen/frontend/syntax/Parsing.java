package vcgen.frontend.syntax;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

/** Runs the generated parser. It stops at an error, so it is run again on what follows. */
public final class Parsing {
  /** The depth of the deepest parse tree. Later phases recurse over it. */
  private static final int MAX_NESTING = 400;

  /** Past so many, the file is hardly in this language. */
  private static final int MAX_ERRORS = 100;

  private Parsing() {}

  /**
   * Parses a file.
   *
   * @throws InputException with every syntax error, at most one on a line, or if the code is nested
   *     too deeply
   */
  public static RcuParser.FileContext parse(Source source) {
    SortedMap<Integer, Diagnostic> errors = new TreeMap<>();
    Consumer<InputException> report =
        e -> e.diagnostics().forEach(error -> errors.putIfAbsent(error.span().line(), error));
    List<Token> tokens = Tokens.of(source, report);
    for (int round = 0; round < MAX_ERRORS && !tokens.isEmpty(); round++) {
      TokenStream stream = new CommonTokenStream(new ListTokenSource(tokens));
      try {
        RcuParser.FileContext file = parser(stream).file();
        // A chain such as `a + b + c` deepens the tree without deepening the parser's stack.
        checkDepth(file, 1);
        // A mended text is never handed on: it is mended only after an error.
        if (errors.isEmpty()) {
          return file;
        }
        break;
      } catch (ParseCancellationException e) {
        if (!(e.getCause() instanceof RecognitionException cause)) {
          throw e;
        }
        InputException error = SyntaxErrors.describe(cause, stream);
        report.accept(error);
        tokens =
            new Recovery(tokens)
                .past(cause.getOffendingToken().getTokenIndex(), error.diagnostics().get(0).span());
      } catch (InputException tooDeep) {
        report.accept(tooDeep);
        break;
      }
    }
    throw new InputException(errors.values().stream().limit(MAX_ERRORS).toList());
  }

  static RcuParser parser(TokenStream tokens) {
    RcuParser parser = new ShallowParser(tokens);
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return parser;
  }

  private static void checkDepth(ParserRuleContext node, int depth) {
    if (depth > MAX_NESTING) {
      throw InputError.NESTING.at(Tree.span(node.start), MAX_NESTING);
    }
    for (int i = 0; i < node.getChildCount(); i++) {
      if (node.getChild(i) instanceof ParserRuleContext child) {
        checkDepth(child, depth + 1);
      }
    }
  }

  /** Refuses deep nesting before it can overflow the stack. */
  private static final class ShallowParser extends RcuParser {
    ShallowParser(TokenStream tokens) {
      super(tokens);
    }

    @Override
    public void enterRule(ParserRuleContext node, int state, int rule) {
      super.enterRule(node, state, rule);
      guard(node);
    }

    @Override
    public void enterRecursionRule(ParserRuleContext node, int state, int rule, int precedence) {
      super.enterRecursionRule(node, state, rule, precedence);
      guard(node);
    }

    private static void guard(ParserRuleContext node) {
      if (node.depth() > MAX_NESTING) {
        throw InputError.NESTING.at(Tree.span(node.start), MAX_NESTING);
      }
    }
  }
}
