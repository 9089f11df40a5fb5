package vcgen.encoding;

import java.util.List;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;

/** Exports problems as standard SMT-LIB 2.6. */
public final class SmtLib {
  private SmtLib() {}

  /**
   * A standalone script with all the problem's hypotheses, and one {@code check-sat} for each goal
   * that needs a solver, in order. The answer {@code unsat} proves the goal.
   */
  public static String script(Problem problem) {
    Naming naming = new Naming(Naming.Style.READABLE, problem.domains());
    Encoder shared = new Encoder(naming);
    assume(shared, problem.background());
    assume(shared, problem.facts());
    StringBuilder text =
        new StringBuilder(new Encoder(naming.inner()).comment(problem.name()).script().text());
    text.append("(set-logic ALL)\n").append(shared.script().text());
    Hypotheses hypotheses = new Hypotheses(Formulas.of(problem.background()), problem);
    for (Goal goal : problem.goals()) {
      if (!hypotheses.include(goal)) {
        Encoder own = new Encoder(naming.inner());
        assume(own, goal.guarded() ? problem.guards() : List.of());
        own.comment("goal " + problem.name() + "/" + goal.fact().name())
            .deny(goal.fact().formula());
        text.append("(push 1)\n").append(own.script().text()).append("(check-sat)\n(pop 1)\n");
      }
    }
    return text.toString();
  }

  private static void assume(Encoder encoder, List<Fact> facts) {
    for (Fact fact : facts) {
      encoder.comment(fact.name()).assume(fact.formula());
    }
  }
}
