package vcgen.verifier.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vcgen.encoding.Answer;
import vcgen.encoding.Limit;
import vcgen.encoding.Limits;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Diagnostic.Severity;
import vcgen.obligations.Obligation;
import vcgen.verifier.evidence.Remedy;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.Issue;

/**
 * Turns what the solver did not prove into findings: one for each line, not for each obligation.
 */
final class Failures {
  private static final int MOST_NAMES = 4;

  /** A finding, with the step whose obligations bear on it, if one was lowered. */
  record Failure(Issue finding, Optional<Decided> step) {}

  private Failures() {}

  static List<Failure> of(List<Issue> typed, List<Decided> all, Answer consistency, Limits limits) {
    List<Failure> failures = new ArrayList<>();
    List<Decided> illTyped =
        all.stream().filter(judged -> judged.triple().failure() != null).toList();
    for (Issue finding : typed) {
      failures.add(withStep(finding, illTyped));
    }
    for (List<Decided> line : byLine(all, Verdict.REFUTED)) {
      String message = subject(line.get(0)) + ", yet Z3 refutes " + names(line, Verdict.REFUTED);
      failures.add(
          new Failure(
              at(line.get(0), Verdict.REFUTED, Code.UNPROVED.label(), message),
              Optional.of(line.get(0))));
    }
    for (List<Decided> line : byLine(all, Verdict.UNDECIDED)) {
      Limit limit =
          line.get(0).outcomes().stream()
              .map(Outcome::limit)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      String message = "Z3 " + stopped(limit, limits) + " on " + names(line, Verdict.UNDECIDED);
      failures.add(
          new Failure(
              at(line.get(0), Verdict.UNDECIDED, Issue.UNDECIDED, message).with(Remedy.past(limit)),
              Optional.empty()));
    }
    if (consistency.unsatisfiable()) {
      failures.add(
          new Failure(
              Issue.error(
                      Code.UNPROVED.label(),
                      "the theory is inconsistent: no state is well formed, so its proofs show nothing")
                  .with(Remedy.CHECK_VACUITY),
              Optional.empty()));
    } else if (!consistency.satisfiable()) {
      failures.add(
          new Failure(
              Issue.error(
                      Issue.UNDECIDED,
                      "Z3 "
                          + stopped(consistency.limit(), limits)
                          + " on the consistency of the theory")
                  .with(Remedy.past(consistency.limit())),
              Optional.empty()));
    }
    return failures;
  }

  /** A type error can arise in several cases. One that Z3 refutes tells the most. */
  private static Failure withStep(Issue finding, List<Decided> illTyped) {
    List<Decided> steps =
        illTyped.stream()
            .filter(
                judged -> {
                  Diagnostic failure = Objects.requireNonNull(judged.triple().failure());
                  return finding.isError()
                      && failure.span().equals(finding.span())
                      && failure.code().label().equals(finding.code())
                      && !judged.outcomes().isEmpty();
                })
            .toList();
    return steps.stream()
        .filter(judged -> judged.has(Verdict.REFUTED))
        .findFirst()
        .map(
            judged ->
                new Failure(
                    finding.withObligation(judged.obligations(Verdict.REFUTED).get(0).name()),
                    Optional.of(judged)))
        .orElseGet(() -> new Failure(finding, steps.stream().findFirst()));
  }

  /**
   * The well-typed steps that have this verdict. A step with a type error has its finding already.
   */
  private static Collection<List<Decided>> byLine(List<Decided> all, Verdict verdict) {
    Map<Integer, List<Decided>> lines = new TreeMap<>();
    for (Decided judged : all) {
      Site site = judged.triple().caption().site();
      if (judged.triple().failure() == null && judged.has(verdict)) {
        lines
            .computeIfAbsent(site == null ? 0 : site.span().line(), line -> new ArrayList<>())
            .add(judged);
      }
    }
    return lines.values();
  }

  private static Issue at(Decided step, Verdict verdict, String code, String message) {
    Site site = step.triple().caption().site();
    return new Issue(
        Severity.ERROR,
        code,
        site == null ? null : site.span(),
        message,
        site == null ? List.of() : site.callChain(),
        step.triple().caption().rule(),
        null,
        step.obligations(verdict).get(0).name(),
        List.of());
  }

  private static String subject(Decided step) {
    return step.triple().caption().site() == null
        ? "every proof needs the theory's side conditions"
        : "this step is well typed";
  }

  private static String names(List<Decided> steps, Verdict verdict) {
    List<String> names =
        steps.stream()
            .flatMap(step -> step.obligations(verdict).stream())
            .map(Obligation::name)
            .toList();
    int shown = Math.min(names.size(), MOST_NAMES);
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }

  private static String stopped(@Nullable Limit limit, Limits limits) {
    if (limit == Limit.RLIMIT) {
      return "used up its budget of " + limits.rlimit();
    }
    return limit == Limit.TIMEOUT
        ? "timed out after " + limits.timeout().toMillis() / 1000.0 + " s"
        : "gave up";
  }
}
