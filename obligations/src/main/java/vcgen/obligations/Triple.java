package vcgen.obligations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Diagnostic;
import vcgen.invariants.formula.Term;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.State;

/**
 * A Views triple with its obligations, from a derivation or from a rule.
 *
 * @param problem its name, hypotheses and goals
 * @param kinds the kind of each goal of the problem
 * @param after the state after the step
 * @param function the body that it is part of, or empty for a triple of the theory
 * @param failure the type error, if a premise of the rule fails; then the triple is never a pass
 */
public record Triple(
    Caption caption,
    Problem problem,
    List<Kind> kinds,
    State after,
    String function,
    @Nullable Diagnostic failure) {
  /** A triple with the function and the failure that its caption names. Lowering never uses it. */
  public Triple(Caption caption, Problem problem, List<Kind> kinds, State after) {
    this(caption, problem, kinds, after, caption.function(), caption.failure());
  }

  /**
   * What reports say about a triple. None of it bears on a proof.
   *
   * @param function the entry point, or empty for a triple of the theory
   * @param site where the step is, if it is part of a program
   * @param pre the environment before, in the paper's notation
   * @param names the user's names for constants and literals, such as {@code cur.next} for a
   *     witness
   * @param failure the type error, if a premise of the rule fails and the step was lowered anyway
   */
  public record Caption(
      String function,
      String rule,
      @Nullable Site site,
      String pre,
      String action,
      String post,
      Map<Term, String> names,
      @Nullable Diagnostic failure) {}

  public List<Obligation> obligations() {
    List<Obligation> all = new ArrayList<>();
    for (int i = 0; i < kinds.size(); i++) {
      Goal goal = problem.goals().get(i);
      all.add(new Obligation(problem.name() + "/" + goal.fact().name(), kinds.get(i), goal));
    }
    return all;
  }
}
