package vcgen.cli.html;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Outline;

/**
 * What the page shows of a file that got as far as the solver.
 *
 * @param environments those in which each line starts
 */
public record ProofView(SortedMap<Integer, Set<String>> environments, Grid grid) {
  public static ProofView of(List<Derivation> derivations, Grid grid) {
    return new ProofView(Outline.allEnvironmentsByLine(derivations), grid);
  }
}
