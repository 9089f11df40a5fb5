package vcgen.cli.explain;

import java.util.List;
import vcgen.cli.result.Finding;
import vcgen.encoding.Prover;
import vcgen.obligations.Triple;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.internal.explain.DeadSteps;

/**
 * Finds the steps that no state lets be taken.
 *
 * @deprecated use {@link VerifierOptions#withVacuity}
 */
@Deprecated
public final class Vacuity {
  private Vacuity() {}

  public static List<Finding> notes(List<Triple> triples, Prover prover, Explainer explainer) {
    return DeadSteps.notes(triples, prover, explainer.investigator).stream()
        .map(Forms::of)
        .toList();
  }
}
