package vcgen.cfront.internal.parse;

import java.util.Set;
import org.eclipse.cdt.core.parser.ISignificantMacros;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.OffsetLimitReachedException;
import org.eclipse.cdt.internal.core.parser.IMacroDictionary;
import org.eclipse.cdt.internal.core.parser.scanner.CharArray;
import org.eclipse.cdt.internal.core.parser.scanner.ILexerLog;
import org.eclipse.cdt.internal.core.parser.scanner.Lexer;
import org.jspecify.annotations.Nullable;

/**
 * The text of a header, and the macro of an {@code #ifndef} around all of it. CDT's own idea of a
 * guard skips the header for good, even if it has an {@code #else} or the macro is undefined again.
 */
record Header(CharArray text, @Nullable String guard) {
  private static final Set<String> OPENING = Set.of("if", "ifdef", "ifndef");

  static Header of(char[] chars) {
    CharArray text = new CharArray(chars);
    try {
      return new Header(
          text, guard(new Lexer(text, new Lexer.LexerOptions(), ILexerLog.NULL, null)));
    } catch (OffsetLimitReachedException e) {
      throw new IllegalStateException("no limit was set", e);
    }
  }

  /** Whether including it now would give nothing. */
  boolean isGuardedBy(IMacroDictionary macros) {
    return guard != null && macros.satisfies(new Defined(guard));
  }

  private static @Nullable String guard(Lexer lexer) throws OffsetLimitReachedException {
    if (pastBlankLines(lexer).getType() != IToken.tPOUND
        || !lexer.nextToken().getImage().equals("ifndef")) {
      return null;
    }
    String guard = lexer.nextToken().getImage();
    for (int depth = 1; depth > 0; ) {
      if (lexer.nextDirective().getType() != IToken.tPOUND) {
        return null;
      }
      String directive = lexer.nextToken().getImage();
      if ((depth == 1 && directive.startsWith("el"))
          || (directive.equals("pragma") && lexer.nextToken().getImage().equals("once"))) {
        return null;
      }
      depth += OPENING.contains(directive) ? 1 : directive.equals("endif") ? -1 : 0;
    }
    return pastBlankLines(lexer).getType() == IToken.tEND_OF_INPUT ? guard : null;
  }

  private static IToken pastBlankLines(Lexer lexer) throws OffsetLimitReachedException {
    IToken token = lexer.nextToken();
    while (token.getType() == Lexer.tNEWLINE) {
      token = lexer.nextToken();
    }
    return token;
  }

  /** The one question that CDT's table of macros answers. */
  private record Defined(String macro) implements ISignificantMacros {
    @Override
    public boolean accept(IVisitor visitor) {
      return visitor.visitDefined(macro.toCharArray());
    }

    @Override
    public char[] encode() {
      return macro.toCharArray();
    }
  }
}
