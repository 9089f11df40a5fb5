package vcgen.cfront.internal.parse;

import static vcgen.cfront.internal.parse.CdtFields.changed;
import static vcgen.cfront.internal.parse.CdtFields.field;

import java.util.ArrayList;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.internal.core.parser.scanner.CPreprocessor;
import org.eclipse.cdt.internal.core.parser.scanner.MacroExpander;

/**
 * Stops the expansion of one macro. CDT expands it whole before it gives a token, and has no hook
 * there, so this stands in for the list in which CDT notes each macro that it meets on the way.
 */
final class ExpansionGuard extends ArrayList<IASTName> {
  private static final long serialVersionUID = 1L;
  private static final int MAX_NESTED = 500_000;

  /** The expansion is too large, or the thread is interrupted. */
  static final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private ExpansionGuard() {}

  static void install(CPreprocessor preprocessor) {
    try {
      Object expander = field(CPreprocessor.class, "fMacroExpander").get(preprocessor);
      field(MacroExpander.class, "fImplicitMacroExpansions").set(expander, new ExpansionGuard());
    } catch (IllegalAccessException e) {
      throw changed(e);
    }
  }

  @Override
  public boolean add(IASTName macro) {
    if (size() >= MAX_NESTED || Thread.currentThread().isInterrupted()) {
      throw new StoppedException();
    }
    return super.add(macro);
  }
}
