package vcgen.verifier.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import vcgen.explorer.Bounds;
import vcgen.explorer.Exploration;
import vcgen.explorer.Explorer;
import vcgen.explorer.FaultingRun;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Policy;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Diagnostic;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.evidence.Account;
import vcgen.verifier.evidence.Evidence;
import vcgen.verifier.result.Issue;

/** Asks the explorer for faulting runs, and matches them with errors. */
public final class RunSearch {
  /** Issues in the order in which they were given, some now with a run. */
  public record Attached(List<Issue> issues, Exploration exploration) {}

  private static final Set<String> NOT_FAULTS =
      Set.of(Code.ANNOTATION.label(), Code.UNSUPPORTED.label(), Issue.UNDECIDED);

  private RunSearch() {}

  public static Exploration explore(Program program, VerifierOptions options) {
    return new Explorer(program, options.bounds(), options.assumeNonNull())
        .explore(Integer.MAX_VALUE);
  }

  /** An error for each run. */
  public static List<Issue> issues(Exploration found) {
    List<Issue> issues = new ArrayList<>();
    for (FaultingRun run : found.runs()) {
      Diagnostic error =
          new Diagnostic(
              Diagnostic.Severity.ERROR,
              run.code(),
              run.site().span(),
              run.message(),
              run.site().callChain(),
              null,
              null);
      issues.add(Issue.of(error).with(new Evidence.Interleaving(run)));
    }
    return issues;
  }

  /** Gives the errors of a rejected structure the runs that a short search finds for them. */
  public static Attached attach(List<Issue> given, Program program, boolean assumeNonNull) {
    return attach(given, program, new Explorer(program, Bounds.QUICK, assumeNonNull));
  }

  /** The same, under the policy that the structure was typed with. */
  static Attached attach(List<Issue> given, Program program, Policy policy, boolean assumeNonNull) {
    return attach(given, program, new Explorer(program, policy, Bounds.QUICK, assumeNonNull));
  }

  private static Attached attach(List<Issue> given, Program program, Explorer explorer) {
    List<Issue> issues = new ArrayList<>(given);
    List<Issue> unexplained =
        new ArrayList<>(
            given.stream()
                .filter(Issue::isError)
                .sorted(Comparator.comparing(Issue::place))
                .toList());
    int wanted = unexplained.size();
    Exploration found = explorer.explore(wanted);
    Set<Integer> faulty = new HashSet<>();
    for (FaultingRun run : found.runs()) {
      Set<Integer> lines = lines(program, run.entryPoint());
      faulty.addAll(lines);
      Optional<Issue> error =
          unexplained.stream()
              .filter(issue -> lines.contains(issue.place().line()))
              .min(Comparator.comparingInt(issue -> distance(issue, run)));
      if (error.isPresent()) {
        unexplained.remove(error.get());
        issues.set(issues.indexOf(error.get()), error.get().with(new Evidence.Interleaving(run)));
      }
    }
    for (Issue error : unexplained) {
      // The search stops early once it has a run for each error, and it does not test annotations.
      if (found.runs().size() < wanted
          && error.span() != null
          && !faulty.contains(error.place().line())
          && !NOT_FAULTS.contains(error.code())) {
        issues.set(issues.indexOf(error), error.with(noRun(error, found)));
      }
    }
    return new Attached(issues, found);
  }

  private static Evidence noRun(Issue error, Exploration found) {
    return new Evidence.NoRun(
        !found.exhausted(),
        error.evidence().stream()
            .anyMatch(e -> e instanceof Account account && account.counterexample().isPresent()));
  }

  /** The lines that an entry point can run, in its helpers too. */
  private static Set<Integer> lines(Program program, String entryPoint) {
    Set<Integer> lines = new HashSet<>();
    program.entryPoints().stream()
        .filter(body -> body.name().equals(entryPoint))
        .flatMap(body -> body.withBranches().stream())
        .flatMap(body -> body.edges().stream())
        .forEach(
            edge -> {
              lines.add(edge.site().span().line());
              if (edge.action() instanceof Action.Assert annotation) {
                annotation.claims().forEach(claim -> lines.add(claim.span().line()));
              }
            });
    return lines;
  }

  /**
   * An error on the line that the run blames comes first, then one of its kind, then the nearest.
   */
  private static int distance(Issue finding, FaultingRun run) {
    int lines = Math.abs(finding.place().line() - run.site().span().line());
    return lines == 0 || finding.code().equals(run.code().label())
        ? lines
        : Integer.MAX_VALUE / 2 + lines;
  }
}
