package vcgen.verifier.result;

import java.util.Optional;
import vcgen.encoding.Answer;
import vcgen.obligations.rules.Claim;
import vcgen.verifier.evidence.Evidence;

/**
 * A rule or a side condition, with the solver's answers.
 *
 * @param hypotheses whether its hypotheses can all be true; if not, its proof shows nothing
 * @param evidence a counterexample with its core, or the hypotheses that clash
 */
public record ClaimResult(
    Claim claim,
    Conclusion conclusion,
    Decided step,
    Answer hypotheses,
    Optional<Evidence> evidence) {
  public boolean verified() {
    return conclusion == Conclusion.VERIFIED;
  }

  /** Whether the invariants clash among themselves. */
  public boolean showsInconsistency() {
    return hypotheses.unsatisfiable() && claim.hypotheses().facts().isEmpty();
  }

  public ClaimResult with(Optional<? extends Evidence> found) {
    return new ClaimResult(claim, conclusion, step, hypotheses, found.map(Evidence.class::cast));
  }
}
