package vcgen.verifier.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vcgen.encoding.Answer;
import vcgen.encoding.Verdict;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.FunctionResult;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.Score;
import vcgen.verifier.result.StructureResult;

/**
 * Decides every verdict. Only {@link #ofSteps} says "verified"; the rest can only make it worse.
 */
public final class Conclusions {
  private Conclusions() {}

  /**
   * The verdict on some triples, once the solver has spoken.
   *
   * @param hypotheses whether what they assume can be true; if not, their proofs show nothing
   */
  static Conclusion ofSteps(List<Decided> steps, Answer hypotheses) {
    Score score = Score.of(steps);
    if (hypotheses.unsatisfiable() || steps.stream().anyMatch(Conclusions::isFault)) {
      return Conclusion.REJECTED;
    }
    if (steps.stream().anyMatch(step -> step.triple().failure() != null)) {
      return Conclusion.UNSUPPORTED;
    }
    return score.proved() == score.total() && hypotheses.satisfiable()
        ? Conclusion.VERIFIED
        : Conclusion.UNDECIDED;
  }

  private static boolean isFault(Decided step) {
    Diagnostic failure = step.triple().failure();
    return failure == null ? step.has(Verdict.REFUTED) : failure.code() != Code.UNSUPPORTED;
  }

  static List<FunctionResult> ofFunctions(
      Slice slice, Program program, List<Decided> all, Answer consistency) {
    Map<String, List<Decided>> byFunction =
        all.stream().collect(Collectors.groupingBy(step -> step.triple().function()));
    List<FunctionResult> functions = new ArrayList<>();
    for (Body body : program.bodies()) {
      List<Decided> own = byFunction.getOrDefault(body.name(), List.of());
      // A function's proof rests on the side conditions, which belong to no function.
      List<Decided> needed =
          Stream.concat(own.stream(), byFunction.getOrDefault("", List.of()).stream()).toList();
      Conclusion conclusion = ofStructure(slice, List.of(), ofSteps(needed, consistency));
      functions.add(new FunctionResult(body.name(), conclusion, own.size(), Score.of(own)));
    }
    return functions;
  }

  /** What a phase concluded, held against the errors so far and the structure's caveats. */
  static Conclusion ofStructure(Slice slice, List<Issue> issues, Conclusion phase) {
    if (issues.stream().anyMatch(Issue::isError)) {
      return phase.worse(Conclusion.REJECTED);
    }
    if (!slice.reasons().isEmpty()) {
      return phase.worse(Conclusion.UNSUPPORTED);
    }
    return slice.conditional() ? phase.worse(Conclusion.CONDITIONAL) : phase;
  }

  static Conclusion ofFile(List<StructureResult> structures, List<Issue> fileIssues) {
    return structures.stream()
        .filter(
            structure ->
                !structure.foreign() || structure.conclusion().compareTo(Conclusion.REJECTED) >= 0)
        .map(StructureResult::conclusion)
        .reduce(
            fileIssues.stream().anyMatch(Issue::isError)
                ? Conclusion.REJECTED
                : Conclusion.NO_STRUCTURE,
            Conclusion::worse);
  }

  /** With no claim, nothing is proved. */
  public static Conclusion ofClaims(List<ClaimResult> claims) {
    return claims.stream()
        .map(ClaimResult::conclusion)
        .reduce(Conclusion::worse)
        .orElse(Conclusion.UNDECIDED);
  }
}
