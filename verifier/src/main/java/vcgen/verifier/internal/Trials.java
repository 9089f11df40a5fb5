package vcgen.verifier.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vcgen.encoding.Answer;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.audit.Audit;
import vcgen.obligations.audit.Probe;
import vcgen.obligations.rules.Claim;
import vcgen.verifier.Monitor;
import vcgen.verifier.internal.explain.Investigator;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.DefectResult;
import vcgen.verifier.result.DefectResult.Trial;

/** The audit: tries each probe with its defect in place, and again without it. */
public final class Trials {
  private final Prover prover;
  private final Theory theory;

  public Trials(Prover prover, Theory theory) {
    this.prover = prover;
    this.theory = theory;
  }

  public List<DefectResult> all(Monitor monitor) {
    List<Probe> probes = Audit.probes(theory);
    List<Claim> claims =
        probes.stream().flatMap(probe -> Stream.of(probe.printed(), probe.repaired())).toList();
    List<ClaimResult> results = new ClaimProofs(prover, theory).prove(claims, monitor);
    List<Trial> trials =
        new Investigator(prover, theory)
            .each(
                IntStream.range(0, probes.size()).boxed().toList(),
                i -> trial(probes.get(i), results.get(2 * i), results.get(2 * i + 1)));
    return theory.defects().stream()
        .map(
            defect ->
                new DefectResult(
                    defect,
                    trials.stream()
                        .filter(trial -> defect.evidence().contains(trial.sign()))
                        .toList()))
        .toList();
  }

  private Trial trial(Probe probe, ClaimResult printed, ClaimResult repaired) {
    boolean shown =
        switch (probe.evidence().sign()) {
          case BREAKS -> printed.step().has(Verdict.REFUTED);
          case EXCLUDES -> printed.hypotheses().unsatisfiable();
          case TAUTOLOGY -> printed.verified();
        };
    boolean closed =
        switch (probe.evidence().sign()) {
          case BREAKS, EXCLUDES -> repaired.verified();
          case TAUTOLOGY -> repaired.step().has(Verdict.REFUTED);
        };
    return new Trial(
        probe.evidence(),
        shown ? new ClaimProofs(prover, probe.faulty()).withEvidence(printed) : printed,
        conclusion(shown, printed),
        repaired,
        conclusion(closed, repaired));
  }

  private static Conclusion conclusion(boolean asClaimed, ClaimResult result) {
    boolean open =
        result.step().has(Verdict.UNDECIDED)
            || result.hypotheses().status() == Answer.Status.UNKNOWN;
    return asClaimed ? Conclusion.VERIFIED : open ? Conclusion.UNDECIDED : Conclusion.REJECTED;
  }
}
