package vcgen.verifier.evidence;

import java.util.List;
import java.util.Optional;

/**
 * A counterexample: a smallest state from which a step breaks an obligation.
 *
 * @param after the state that the step leads to, unless it faults or changes nothing
 * @param remarks what holds in both, such as which of a rule's parameters are equal
 */
public record Witness(HeapState before, Optional<HeapState> after, List<String> remarks) {
  public Witness {
    remarks = List.copyOf(remarks);
  }
}
