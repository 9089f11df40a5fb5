package vcgen.invariants.query;

import java.util.ArrayList;
import java.util.List;
import vcgen.invariants.formula.Domains;

/**
 * Goals that share their hypotheses.
 *
 * @param background the hypotheses that many problems have in common, such as WellFormed
 * @param facts the hypotheses of this problem alone
 * @param guards hypotheses for the guarded goals only
 */
public record Problem(
    String name,
    Domains domains,
    List<Fact> background,
    List<Fact> facts,
    List<Fact> guards,
    List<Lemma> lemmas,
    List<Goal> goals) {
  /** Everything that the goal may assume. */
  public List<Fact> hypotheses(Goal goal) {
    List<Fact> all = new ArrayList<>(background);
    all.addAll(facts);
    if (goal.guarded()) {
      all.addAll(guards);
    }
    return all;
  }
}
