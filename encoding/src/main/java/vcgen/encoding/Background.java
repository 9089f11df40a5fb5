package vcgen.encoding;

import java.util.List;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Fact;

/** Hypotheses that many queries share, written once. */
final class Background {
  private final Naming naming;
  private final Script script;
  private final Formulas formulas;

  Background(Domains domains, List<Fact> facts) {
    naming = new Naming(Naming.Style.NUMBERED, domains);
    formulas = Formulas.of(facts);
    script = new Encoder(naming).assume(formulas.list()).script();
  }

  Formulas formulas() {
    return formulas;
  }

  /** Can these be true as well? */
  Query with(List<Term> more) {
    return new Query(script, new Encoder(naming.inner()).assume(more).script());
  }

  /** Can the goal be false under these hypotheses? */
  Query against(Term goal, List<Term> hypotheses) {
    return new Query(script, new Encoder(naming.inner()).deny(goal).assume(hypotheses).script());
  }
}
