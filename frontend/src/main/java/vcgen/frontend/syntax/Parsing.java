package vcgen.frontend.syntax;

import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.Source;

/** Runs the generated parser, which stops at the first error. */
public final class Parsing {
  /** The depth of the deepest parse tree. Later phases recurse over it. */
  private static final int MAX_NESTING = 400;

  private Parsing() {}

  /**
   * Parses a file.
   *
   * @throws InputException on a syntax error, or if the code is nested too deeply
   */
  public static RcuParser.FileContext parse(Source source) {
    TokenStream tokens = new CommonTokenStream(new ListTokenSource(Tokens.of(source)));
    try {
      RcuParser.FileContext file = parser(tokens).file();
      // A chain such as `a + b + c` deepens the tree without deepening the parser's stack.
      checkDepth(file, 1);
      return file;
    } catch (ParseCancellationException e) {
      if (e.getCause() instanceof RecognitionException cause) {
        throw SyntaxErrors.describe(cause, tokens);
      }
      throw e;
    }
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
