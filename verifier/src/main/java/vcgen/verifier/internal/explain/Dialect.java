package vcgen.verifier.internal.explain;

import vcgen.invariants.formula.Domains;
import vcgen.invariants.theory.Logic;
import vcgen.invariants.theory.Theory;

/** A theory's formulas, with which symbols it is sure to have: of one tree, a forest, or counts. */
record Dialect(Logic logic, boolean forest, boolean counted) {
  static Dialect of(Theory theory, Domains domains) {
    return new Dialect(theory.over(domains), theory.isForest(), theory.isCounted());
  }
}
