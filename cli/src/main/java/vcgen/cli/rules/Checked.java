package vcgen.cli.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import vcgen.cli.pipeline.Judged;
import vcgen.cli.result.FileVerdict;
import vcgen.encoding.Answer;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.obligations.rules.Claim;

/**
 * A claim with the solver's answers.
 *
 * @param hypotheses whether its hypotheses can all be true; if not, its proof shows nothing
 */
record Checked(Claim claim, Judged judged, Answer hypotheses) {
  static List<Checked> all(Prover prover, List<Claim> claims, IntConsumer progress) {
    Supplier<List<Answer>> started =
        prover.startSatisfiable(claims.stream().map(Claim::hypotheses).toList());
    List<List<Outcome>> outcomes =
        prover.prove(claims.stream().map(claim -> claim.triple().problem()).toList(), progress);
    List<Answer> answers = started.get();
    List<Checked> all = new ArrayList<>();
    for (int i = 0; i < claims.size(); i++) {
      Claim claim = claims.get(i);
      all.add(new Checked(claim, new Judged(claim.triple(), outcomes.get(i)), answers.get(i)));
    }
    return all;
  }

  FileVerdict verdict() {
    if (judged.has(Verdict.REFUTED) || hypotheses.unsatisfiable()) {
      return FileVerdict.REJECTED;
    }
    return judged.has(Verdict.UNDECIDED) || !hypotheses.satisfiable()
        ? FileVerdict.UNDECIDED
        : FileVerdict.VERIFIED;
  }

  /** Whether the invariants clash among themselves. */
  boolean showsInconsistency() {
    return hypotheses.unsatisfiable() && claim.hypotheses().facts().isEmpty();
  }

  boolean verified() {
    return verdict() == FileVerdict.VERIFIED;
  }
}
