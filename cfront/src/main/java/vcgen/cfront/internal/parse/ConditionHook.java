package vcgen.cfront.internal.parse;

import static vcgen.cfront.internal.parse.CdtFields.changed;
import static vcgen.cfront.internal.parse.CdtFields.field;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.util.CharArrayMap;
import org.eclipse.cdt.internal.core.parser.scanner.CPreprocessor;
import org.eclipse.cdt.internal.core.parser.scanner.ExpressionEvaluator;
import org.eclipse.cdt.internal.core.parser.scanner.TokenWithImage;

/**
 * Has {@link Condition} decide each {@code #if}. CDT has no hook there, so this stands in for a
 * list that it clears just before it evaluates, and puts the answer in place of the tokens.
 */
final class ConditionHook extends ArrayList<IASTName> {
  private static final long serialVersionUID = 1L;
  private static final Field TOKENS = field(ExpressionEvaluator.class, "fTokens");
  private static final Field MACROS = field(ExpressionEvaluator.class, "fDictionary");

  private final transient Object evaluator;

  private ConditionHook(Object evaluator) {
    this.evaluator = evaluator;
  }

  static void install(CPreprocessor preprocessor) {
    try {
      Object evaluator = field(CPreprocessor.class, "fExpressionEvaluator").get(preprocessor);
      field(ExpressionEvaluator.class, "fMacrosInDefinedExpressions")
          .set(evaluator, new ConditionHook(evaluator));
    } catch (IllegalAccessException e) {
      throw changed(e);
    }
  }

  @Override
  public void clear() {
    super.clear();
    try {
      List<String> tokens = new ArrayList<>();
      for (IToken token = (IToken) TOKENS.get(evaluator); token != null; token = token.getNext()) {
        // Only CDT can answer these.
        if (token.getImage().endsWith("'")
            || token.getType() == CPreprocessor.t__HAS_FEATURE
            || token.getType() == CPreprocessor.t__HAS_INCLUDE
            || token.getType() == CPreprocessor.t__HAS_INCLUDE_NEXT) {
          return;
        }
        if (!token.getImage().isBlank()) {
          tokens.add(token.getImage());
        }
      }
      if (!tokens.isEmpty()) {
        TOKENS.set(evaluator, answer(tokens, (CharArrayMap<?>) MACROS.get(evaluator)));
      }
    } catch (IllegalAccessException e) {
      throw changed(e);
    }
  }

  private static IToken answer(List<String> tokens, CharArrayMap<?> macros) {
    try {
      boolean holds = Condition.holds(tokens, name -> macros.get(name.toCharArray()) != null);
      return token(IToken.tINTEGER, holds ? "1" : "0");
    } catch (Condition.MalformedException e) {
      // CDT reports a syntax error for it.
      return token(IToken.tSTRING, String.join(" ", tokens));
    }
  }

  private static IToken token(int type, String text) {
    return new TokenWithImage(type, null, 0, 0, text.toCharArray());
  }
}
