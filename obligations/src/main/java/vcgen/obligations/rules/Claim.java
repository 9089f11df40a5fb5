package vcgen.obligations.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import vcgen.invariants.query.Fact;
import vcgen.invariants.query.Problem;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/**
 * One thing that holds of every program if its triple is proved.
 *
 * @param words what it says, for a user
 */
public record Claim(Group group, String words, Triple triple) {
  /** The parts of the soundness argument. */
  public enum Group { RULE, SIDE_CONDITION }

  public String name() {
    return triple.problem().name();
  }

  /** Its hypotheses alone, which must be satisfiable for the proof to mean anything. */
  public Problem hypotheses() {
    Problem problem = triple.problem();
    List<Fact> facts = new ArrayList<>(problem.facts());
    facts.addAll(problem.guards());
    return new Problem(problem.name(), problem.domains(), problem.background(), List.copyOf(facts), List.of(), List.of(), List.of());
  }

  /** The same claim from fewer invariants. */
  public Claim assuming(Predicate<Fact> kept) {
    return with(triple.problem().background().stream().filter(kept).toList(), triple.obligations());
  }

  /** The same hypotheses with fewer goals. */
  public Claim proving(Predicate<Obligation> kept) {
    return with(triple.problem().background(), triple.obligations().stream().filter(kept).toList());
  }

  private Claim with(List<Fact> background, List<Obligation> obligations) {
    Problem old = triple.problem();
    Problem problem = new Problem(old.name(), old.domains(), background, old.facts(), old.guards(), old.lemmas(), obligations.stream().map(Obligation::goal).toList());
    return new Claim(group, words, new Triple(triple.caption(), problem, obligations.stream().map(Obligation::kind).toList(), triple.after()));
  }
}
