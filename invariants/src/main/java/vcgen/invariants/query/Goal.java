package vcgen.invariants.query;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.invariants.formula.Term;

/**
 * Something to prove.
 *
 * @param guarded whether the problem's guards may be assumed
 * @param hint the problem's facts and lemmas that should suffice, beside the background and guards,
 *     or null for all facts. It is advice: the prover ignores a formula that is neither, and tries
 *     all the facts before it reports a failure.
 */
public record Goal(Fact fact, boolean guarded, @Nullable List<Term> hint) {}
