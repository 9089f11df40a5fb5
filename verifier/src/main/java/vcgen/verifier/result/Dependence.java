package vcgen.verifier.result;

import java.util.List;

/**
 * The invariants that the proof of a claim needs, beyond each one's use to prove itself.
 *
 * @param minimal false if a limit kept some from being ruled out
 */
public record Dependence(String claim, List<String> invariants, boolean minimal) {
  public Dependence {
    invariants = List.copyOf(invariants);
  }
}
