package vcgen.invariants.theory;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.formula.Term;

/** What a denotation is applied to. */
public sealed interface Argument {
  /** An element. */
  record One(Term term) implements Argument {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof One that && term.equals(that.term);
    }

    @Override
    public int hashCode() {
      return term.hashCode();
    }
  }

  /** The members of a set. */
  record Many(List<Term> terms) implements Argument {

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Many that && terms.equals(that.terms);
    }

    @Override
    public int hashCode() {
      return terms.hashCode();
    }
  }

  /** The set of values of the variable that make a formula true. The formula has no quantifier. */
  record Where(Term.Bound variable, Term formula) implements Argument {}
}
