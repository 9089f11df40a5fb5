package vcgen.invariants.query;

import java.util.List;
import vcgen.invariants.formula.Term;

/**
 * A stepping stone that hints may cite once it is proved. Its own hint may cite facts and earlier
 * lemmas. A lemma that cannot be proved is dropped, and is no failure.
 */
public record Lemma(Term formula, List<Term> hint) {}
