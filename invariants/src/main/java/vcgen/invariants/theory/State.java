package vcgen.invariants.theory;

import java.util.ArrayList;
import java.util.List;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;

/**
 * A logical state: the meaning of each state symbol, as a term over the state before any action.
 */
public interface State {
  /** The value of the named state symbol at these arguments. */
  Term read(String symbol, List<Term> arguments);

  /** A formula of the plain state, read in this one. */
  default Term read(Term term) {
    List<Term> children = new ArrayList<>();
    for (Term child : Terms.children(term)) {
      children.add(read(child));
    }
    return term instanceof Term.Apply apply
        ? read(apply.symbol().name(), children)
        : Terms.withChildren(term, children);
  }
}
