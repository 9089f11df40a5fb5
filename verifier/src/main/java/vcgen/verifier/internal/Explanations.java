package vcgen.verifier.internal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import vcgen.encoding.Answer;
import vcgen.encoding.Outcome;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.frontend.source.Diagnostic;
import vcgen.invariants.theory.Theory;
import vcgen.verifier.evidence.Clash;
import vcgen.verifier.evidence.Evidence;
import vcgen.verifier.internal.explain.DeadSteps;
import vcgen.verifier.internal.explain.Investigator;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.Issue;

/** Adds to a structure's issues what Z3 can say about them. None of it changes a verdict. */
final class Explanations {
  /** Each takes up to a second, and after these a reader has enough to go on. */
  private static final int MOST_TYPE_ERRORS = 20;

  /** One gap in a theory fails many lines in the same way. */
  private static final int MOST_UNPROVED = 3;

  private final Prover prover;
  private final Investigator explainer;
  private final List<Decided> judged;

  Explanations(Prover prover, Theory theory, List<Decided> judged) {
    this.prover = prover;
    this.explainer = new Investigator(prover, theory);
    this.judged = judged;
  }

  List<Issue> of(List<Failures.Failure> failures) {
    Set<Failures.Failure> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    chosen.addAll(withStep(failures, false).limit(MOST_TYPE_ERRORS).toList());
    chosen.addAll(withStep(failures, true).limit(MOST_UNPROVED).toList());
    return explainer.each(
        failures,
        failure ->
            chosen.contains(failure)
                ? explained(failure.finding(), failure.step().orElseThrow())
                : failure.finding());
  }

  private static Stream<Failures.Failure> withStep(
      List<Failures.Failure> failures, boolean wellTyped) {
    return failures.stream()
        .filter(
            failure ->
                failure
                    .step()
                    .filter(step -> (step.triple().failure() == null) == wellTyped)
                    .isPresent());
  }

  private Issue explained(Issue finding, Decided step) {
    return explainer
        .failure(step.triple(), step.outcomes())
        .map(
            explanation ->
                finding.withObligation(explanation.obligation().name()).with(explanation))
        .or(() -> unrefuted(Objects.requireNonNull(step.triple().failure())).map(finding::with))
        .orElse(finding);
  }

  /** A step is called safe only if Z3 proved it in every case that has the error. */
  private Optional<Evidence> unrefuted(Diagnostic error) {
    boolean safe = true;
    for (Decided step : judged) {
      Diagnostic failure = step.triple().failure();
      if (failure != null
          && failure.span().equals(error.span())
          && failure.code() == error.code()) {
        for (int i = 0; i < step.outcomes().size(); i++) {
          Outcome outcome = step.outcomes().get(i);
          if (outcome.verdict() != Verdict.PROVED) {
            return Optional.of(
                new Evidence.Unsettled(step.triple().obligations().get(i).name(), outcome.limit()));
          }
        }
        safe &= !step.outcomes().isEmpty();
      }
    }
    return safe ? Optional.of(new Evidence.TooWeak(error.code())) : Optional.empty();
  }

  /**
   * The findings with a note on each dead step. If the theory is inconsistent, every step is
   * vacuous.
   */
  List<Issue> withVacuity(List<Issue> findings, Lowered lowered, Answer consistency) {
    if (consistency.unsatisfiable()) {
      Optional<Clash> core = explainer.contradiction(lowered.consistency());
      return findings.stream()
          .map(
              finding ->
                  finding.span() == null && finding.obligation() == null
                      ? core.map(finding::with).orElse(finding)
                      : finding)
          .toList();
    }
    return Stream.concat(
            findings.stream(), DeadSteps.notes(lowered.triples(), prover, explainer).stream())
        .toList();
  }
}
