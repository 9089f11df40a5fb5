package vcgen.invariants.theory;

import java.util.List;
import vcgen.invariants.formula.Term;

/** What a denotation is applied to. */
public sealed interface Argument {
  /** An element. */
  record One(Term term) implements Argument {}

  /** The members of a set. */
  record Many(List<Term> terms) implements Argument {}

  /** The set of values of the variable that make a formula true. The formula has no quantifier. */
  record Where(Term.Bound variable, Term formula) implements Argument {}
}
