package vcgen.verifier.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vcgen.encoding.Answer;
import vcgen.encoding.Cores;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.UnsatCore;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Theory;
import vcgen.obligations.Triple;
import vcgen.obligations.rules.Claim;
import vcgen.verifier.Monitor;
import vcgen.verifier.internal.explain.Investigator;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.Dependence;

/** Proves the claims of a theory, and finds out why they hold or fail. */
public final class ClaimProofs {
  /** One change can break dozens of rules in the same way, and each picture takes a search. */
  private static final int MOST_EXPLAINED = 6;

  /** Dependences bear on no verdict, so none of their many queries is worth a long wait. */
  private static final int SHARE = 5;

  private final Prover prover;
  private final Investigator investigator;

  public ClaimProofs(Prover prover, Theory theory) {
    this.prover = prover;
    this.investigator = new Investigator(prover, theory);
  }

  /** Gives every triple to the prover. */
  static List<Decided> decide(Prover prover, List<Triple> triples, Monitor monitor) {
    List<List<Outcome>> outcomes =
        prover.prove(
            triples.stream().map(Triple::problem).toList(),
            index -> triples.get(index).failure() != null,
            done -> monitor.progress(done, triples.size()),
            monitor::cancelled);
    return IntStream.range(0, triples.size())
        .mapToObj(i -> new Decided(triples.get(i), outcomes.get(i)))
        .toList();
  }

  List<ClaimResult> prove(List<Claim> claims, Monitor monitor) {
    Supplier<List<Answer>> started =
        prover.startSatisfiable(claims.stream().map(Claim::hypotheses).toList());
    List<Decided> steps = decide(prover, claims.stream().map(Claim::triple).toList(), monitor);
    List<Answer> answers = started.get();
    List<ClaimResult> all = new ArrayList<>();
    for (int i = 0; i < claims.size(); i++) {
      Conclusion conclusion = Conclusions.ofSteps(List.of(steps.get(i)), answers.get(i));
      all.add(
          new ClaimResult(
              claims.get(i), conclusion, steps.get(i), answers.get(i), Optional.empty()));
    }
    return all;
  }

  /**
   * The results, with evidence for the first failures; or only for an inconsistency, if there is
   * one.
   */
  public List<ClaimResult> explained(List<Claim> claims, Monitor monitor) {
    List<ClaimResult> all = prove(claims, monitor);
    boolean inconsistent = all.stream().anyMatch(ClaimResult::showsInconsistency);
    List<Integer> chosen =
        IntStream.range(0, all.size())
            .filter(i -> inconsistent ? all.get(i).showsInconsistency() : !all.get(i).verified())
            .limit(inconsistent ? 1 : MOST_EXPLAINED)
            .boxed()
            .toList();
    List<ClaimResult> explained = investigator.each(chosen, i -> withEvidence(all.get(i)));
    for (int i = 0; i < chosen.size(); i++) {
      all.set(chosen.get(i), explained.get(i));
    }
    return all;
  }

  ClaimResult withEvidence(ClaimResult result) {
    return result.hypotheses().unsatisfiable()
        ? result.with(investigator.contradiction(result.claim().hypotheses()))
        : result.with(investigator.failure(result.step().triple(), result.step().outcomes()));
  }

  public List<Dependence> dependences(List<ClaimResult> all) {
    return investigator.each(
        all.stream().filter(ClaimResult::verified).toList(), one -> dependence(one.claim()));
  }

  private Dependence dependence(Claim claim) {
    List<Fact> invariants = claim.invariants();
    List<Fact> candidates = new ArrayList<>(invariants);
    candidates.add(claim.violation());
    Optional<UnsatCore> core = Cores.any(Domains.OPEN, candidates, prover.limits().share(SHARE));
    List<Fact> members = core.map(UnsatCore::members).orElse(invariants);
    return new Dependence(
        claim.name(),
        invariants.stream().filter(members::contains).map(Fact::name).toList(),
        core.map(UnsatCore::minimal).orElse(false));
  }
}
