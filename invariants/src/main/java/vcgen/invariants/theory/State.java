package vcgen.invariants.theory;

import java.util.List;
import vcgen.invariants.formula.Term;

/**
 * A logical state: the meaning of each state symbol, as a term over the state before any action.
 */
public interface State {
  /** The value of the named state symbol at these arguments. */
  Term read(String symbol, List<Term> arguments);
}
