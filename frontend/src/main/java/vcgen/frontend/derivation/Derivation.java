package vcgen.frontend.derivation;

import java.util.List;
import vcgen.frontend.program.Body;

/** The typing of one body. A thread starts in the first case. */
public record Derivation(Body body, List<Case> cases) {
  /** One of the environments at a point, with a proof for each edge that leaves the point. */
  public record Case(int point, Typed typed, List<Proof> proofs) {
    public Case {
      proofs = List.copyOf(proofs);
    }
  }

  public Derivation {
    cases = List.copyOf(cases);
  }
}
