package vcgen.verifier.internal;

import java.util.ArrayList;
import java.util.List;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.program.Program;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Triple;
import vcgen.obligations.lowering.Lowering;

/**
 * Everything that must be proved of one structure.
 *
 * @param triples the side conditions of the theory, then the triples of each body
 * @param consistency the hypotheses that all of them share, which must be satisfiable
 */
record Lowered(List<Triple> triples, Problem consistency) {
  static Lowered of(Program program, Typing typing, Theory theory, boolean assumeNonNull) {
    Lowering lowering = new Lowering(program, theory, assumeNonNull, typing.policy());
    lowering.requireAll(typing.derivations());
    List<Triple> triples = new ArrayList<>(lowering.sideConditions());
    for (Derivation derivation : typing.derivations()) {
      triples.addAll(lowering.lower(derivation));
    }
    return new Lowered(List.copyOf(triples), lowering.consistency());
  }
}
