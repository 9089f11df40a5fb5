package vcgen.invariants.theory;

import java.util.List;

/**
 * A place where a theory is claimed to be wrong, and how a solver can show it.
 *
 * @param words what goes wrong
 * @param repair what the repaired theory does instead
 */
public record Defect(String name, String words, String repair, List<Evidence> evidence) {
  /**
   * One claim, which must hold with the defect in place and fail without it.
   *
   * @param subject an obligation, a theorem or an invariant, as the claim requires
   * @param assuming the only invariants to keep, or nothing to keep all
   */
  public record Evidence(Claim claim, String subject, List<String> assuming) {}

  /** The ways in which a defect shows. */
  public enum Claim {
    /** The obligation has a counterexample. */
    BREAKS,
    /** No well-formed state meets the premises of the theorem. */
    EXCLUDES,
    /** The invariant holds in every state. */
    TAUTOLOGY
  }
}
