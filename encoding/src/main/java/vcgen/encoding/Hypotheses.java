package vcgen.encoding;

import java.util.ArrayList;
import java.util.List;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;

/** What the goals of one problem may assume. */
record Hypotheses(Formulas background, Formulas facts, Formulas guards) {
  Hypotheses(Formulas background, Problem problem) {
    this(background, Formulas.of(problem.facts()), Formulas.of(problem.guards()));
  }

  /** Whether the goal holds with no need of a solver. */
  boolean include(Goal goal) {
    Term formula = goal.fact().formula();
    return (formula instanceof Term.Truth truth && truth.value())
        || background.indexOfSame(formula) >= 0
        || facts.contains(formula)
        || background.contains(formula)
        || (goal.guarded() && guards.contains(formula));
  }

  /** These formulas, and the guards if the goal may assume them. */
  List<Term> withGuards(List<Term> formulas, Goal goal) {
    List<Term> all = new ArrayList<>(formulas);
    if (goal.guarded()) {
      all.addAll(guards.list());
    }
    return all;
  }
}
