package vcgen.cli.explain;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.invariants.query.Problem;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;
import vcgen.verifier.Verifier;
import vcgen.verifier.internal.explain.Investigator;

/**
 * Says why obligations hold or fail.
 *
 * @deprecated use {@link Verifier#explain}, or the evidence of an issue
 */
@Deprecated
public final class Explainer {
  final Investigator investigator;

  public Explainer(Prover prover, Theory theory) {
    investigator = new Investigator(prover, theory);
  }

  public Optional<Explanation> failure(Triple triple, List<Outcome> outcomes) {
    return investigator.failure(triple, outcomes).map(Explanation::of);
  }

  public Explanation explain(Triple triple, Obligation obligation, Outcome outcome) {
    return Explanation.of(investigator.explain(triple, obligation, outcome));
  }

  public Optional<Core> contradiction(Problem problem) {
    return investigator.contradiction(problem).map(Core::of);
  }

  public <T, R> List<R> each(List<T> items, Function<T, R> work) {
    return investigator.each(items, work);
  }
}
