package vcgen.verifier.evidence;

import java.util.List;
import vcgen.invariants.query.Fact;

/**
 * An unsatisfiable core: facts that cannot all be true, though they can without any one of them.
 *
 * @param heading what the clash shows
 * @param minimal false if a limit kept the solver from showing that each member is needed
 */
public record Clash(String heading, List<Cited> members, boolean minimal) implements Evidence {
  /** Where a member comes from. */
  public enum Basis {
    /** WellFormed, R or the program's declarations. */
    THEORY,
    /** The environment before the step, or a rule's premises. */
    ENVIRONMENT,
    /** What the step itself assumes, such as the test of a branch. */
    STEP,
    /** The counterexample. */
    STATE,
    /** The obligation: as it stands if it is refuted, and denied if it is proved. */
    OBLIGATION
  }

  /** A fact of the core. */
  public record Cited(Basis origin, Fact fact) {}

  public Clash {
    members = List.copyOf(members);
  }
}
