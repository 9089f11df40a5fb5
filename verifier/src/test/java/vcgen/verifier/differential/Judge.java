package vcgen.verifier.differential;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vcgen.encoding.Limits;
import vcgen.encoding.Prover;
import vcgen.encoding.Verdict;
import vcgen.explorer.FaultingRun;
import vcgen.explorer.Node;
import vcgen.explorer.Step;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.differential.Lookout.Sighting;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.StructureResult;
import vcgen.verifier.result.Workings;

/** Puts a program to the prover and to the explorer, and compares their answers. */
final class Judge implements AutoCloseable {
  record Ruling(Agreement agreement, String detail) {}

  private static final VerifierOptions OPTIONS =
      VerifierOptions.DEFAULT.withRuns(false).withCounterexamples(false);

  private final Verifier verifier = new Verifier();
  private final Prover prover = new Prover(Limits.DEFAULT);
  private final Lookout lookout = new Lookout();

  SourceResult prove(Source source) {
    return verifier.verify(source, OPTIONS);
  }

  /** The worst ruling on any structure of the file. */
  Ruling rule(Source source) {
    SourceResult lowered =
        verifier.judge(source, Verifier.Depth.OBLIGATIONS, OPTIONS, Monitor.NONE);
    // A type error settles the verdict, so then Z3 need only see the forced steps.
    boolean settled =
        lowered.structures().stream().allMatch(one -> one.conclusion() == Conclusion.REJECTED);
    SourceResult result = settled ? lowered : prove(source);
    if (result.conclusion() == Conclusion.FAILED) {
      return new Ruling(Agreement.CHECKER_BUG, firstError(result.issues()));
    }
    return result.structures().stream()
        .filter(structure -> !structure.workings().triples().isEmpty())
        .map(this::rule)
        .reduce((one, other) -> one.agreement().compareTo(other.agreement()) < 0 ? other : one)
        .orElse(new Ruling(Agreement.REFUSED, firstError(result.issues())));
  }

  private Ruling rule(StructureResult structure) {
    try {
      Workings workings = structure.workings();
      List<Decided> steps =
          workings.steps().isEmpty()
              ? ForcedSteps.decide(prover, workings.triples())
              : workings.steps();
      return compare(structure.conclusion(), structure.issues(), steps, lookout.search(structure));
    } catch (RuntimeException e) {
      return new Ruling(Agreement.CHECKER_BUG, e + " at " + e.getStackTrace()[0]);
    }
  }

  static Ruling compare(
      Conclusion conclusion, List<Issue> issues, List<Decided> steps, Sighting sighting) {
    String error = firstError(issues);
    Optional<String> unsound = obligation(steps, true, Verdict.REFUTED);
    Optional<String> open = obligation(steps, true, Verdict.UNDECIDED);
    if (unsound.isPresent()) {
      return new Ruling(Agreement.CHECKER_BUG, "Z3 refutes " + unsound.get());
    } else if (conclusion == Conclusion.VERIFIED || conclusion == Conclusion.CONDITIONAL) {
      Agreement silent = sighting.cutShort() ? Agreement.VERIFIED_CUT_SHORT : Agreement.VERIFIED;
      return sighting
          .run()
          .map(run -> new Ruling(Agreement.SOUNDNESS_BUG, describe(run)))
          .orElse(new Ruling(silent, ""));
    } else if (open.isPresent() || conclusion == Conclusion.UNDECIDED) {
      return new Ruling(Agreement.UNDECIDED, open.orElse(error));
    } else if (conclusion != Conclusion.REJECTED) {
      return new Ruling(Agreement.REFUSED, error);
    } else if (sighting.run().isPresent()) {
      FaultingRun run = sighting.run().get();
      return new Ruling(faulty(steps, run), error + "; run: " + describe(run));
    } else if (sighting.cutShort()) {
      return new Ruling(Agreement.REJECTED_CUT_SHORT, error);
    }
    boolean annotations =
        errors(issues).allMatch(issue -> issue.code().equals(Code.ANNOTATION.label()));
    return new Ruling(
        annotations ? Agreement.ANNOTATION_REJECTED : Agreement.SAFE_BUT_REJECTED, error);
  }

  /** The type checker's word is not enough: Z3 must refute a forced step, or have a reason. */
  private static Agreement faulty(List<Decided> steps, FaultingRun run) {
    if (obligation(steps, false, Verdict.REFUTED).isPresent()) {
      return Agreement.FAULTY;
    } else if (obligation(steps, false, Verdict.UNDECIDED).isPresent()) {
      return Agreement.UNDECIDED;
    }
    List<Diagnostic> forced =
        steps.stream()
            .filter(step -> !step.outcomes().isEmpty())
            .flatMap(step -> Stream.ofNullable(step.triple().failure()))
            .toList();
    if (forced.isEmpty()) {
      return Agreement.FAULTY_WITH_NO_STEP;
    }
    Step last = run.trace().steps().get(run.trace().steps().size() - 1);
    if (run.code() == Code.ORDERING || changesUnlinkedNode(run, last)) {
      return Agreement.FAULTY_YET_MEMORY_SAFE;
    }
    Set<Integer> lines =
        Stream.concat(Stream.of(run.site()), last.site().stream())
            .map(Site::span)
            .map(span -> span.line())
            .collect(Collectors.toSet());
    return forced.stream().anyMatch(e -> e.code() == run.code() && lines.contains(e.span().line()))
        ? Agreement.PROVER_BUG
        : Agreement.FAULTY_FURTHER_ON;
  }

  private static boolean changesUnlinkedNode(FaultingRun run, Step last) {
    return run.code() == Code.SHAPE
        && last.edge().action() instanceof Action.Store store
        && last.after().threads().stream()
            .filter(thread -> thread.id() == last.thread())
            .map(thread -> last.after().heap().get(thread.variables().get(store.base())))
            .anyMatch(base -> base.status() != Node.Status.LINKED);
  }

  private static Optional<String> obligation(
      List<Decided> steps, boolean wellTyped, Verdict verdict) {
    return steps.stream()
        .filter(step -> (step.triple().failure() == null) == wellTyped && step.has(verdict))
        .map(step -> step.obligations(verdict).get(0).name())
        .findFirst();
  }

  private static String describe(FaultingRun run) {
    return run.site().span().line() + ": " + run.code().label() + ": " + run.message();
  }

  private static Stream<Issue> errors(List<Issue> issues) {
    return issues.stream().filter(Issue::isError);
  }

  private static String firstError(List<Issue> issues) {
    return errors(issues)
        .map(error -> error.place().line() + ": " + error.code() + ": " + error.message())
        .findFirst()
        .orElse("");
  }

  /** Whether the type checker accepts it, or crashes on it, which a ruling will then report. */
  boolean admits(Source source) {
    Conclusion conclusion = verifier.check(source, OPTIONS).conclusion();
    return conclusion == Conclusion.WELL_TYPED || conclusion == Conclusion.FAILED;
  }

  @Override
  public void close() {
    verifier.close();
    prover.close();
  }
}
