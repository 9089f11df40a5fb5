package vcgen.verifier.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.invariants.query.Goal;
import vcgen.invariants.query.Problem;
import vcgen.obligations.Kind;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;
import vcgen.verifier.result.Decided;

/** Gives Z3 the steps that the type checker refused and then took anyway. */
final class ForcedSteps {
  private ForcedSteps() {}

  /** Goes on until an obligation is refuted. Safety comes first, since it is the cheapest. */
  static List<Decided> decide(Prover prover, List<Triple> triples) {
    List<Triple> forced = triples.stream().filter(triple -> triple.failure() != null).toList();
    List<Decided> decided = new ArrayList<>();
    for (Triple step :
        Stream.concat(forced.stream().map(ForcedSteps::safety), forced.stream()).toList()) {
      Decided one = new Decided(step, prover.prove(List.of(step.problem()), done -> {}).get(0));
      decided.add(one);
      if (one.has(Verdict.REFUTED)) {
        break;
      }
    }
    return decided;
  }

  private static Triple safety(Triple whole) {
    List<Goal> goals =
        whole.obligations().stream()
            .filter(obligation -> obligation.kind() == Kind.SAFETY)
            .map(Obligation::goal)
            .toList();
    Problem all = whole.problem();
    return new Triple(
        whole.caption(),
        new Problem(
            all.name(),
            all.domains(),
            all.background(),
            all.facts(),
            all.guards(),
            all.lemmas(),
            goals),
        Collections.nCopies(goals.size(), Kind.SAFETY),
        whole.after(),
        whole.function(),
        whole.failure());
  }
}
