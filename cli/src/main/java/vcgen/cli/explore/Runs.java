package vcgen.cli.explore;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.explorer.Bounds;
import vcgen.explorer.Exploration;
import vcgen.explorer.Explorer;
import vcgen.explorer.FaultingRun;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Diagnostic;

/** Puts the explorer's runs into a file's result. */
public final class Runs {
  private Runs() {}

  /** The mode {@code --explore}. */
  public static FileResult explore(Program program, Settings settings) {
    Bounds bounds =
        new Bounds(
            settings.number(Setting.THREADS).orElse(Bounds.DEFAULT.threads()),
            settings.number(Setting.NODES).orElse(Bounds.DEFAULT.nodes()),
            settings.number(Setting.STATES).orElse(Bounds.DEFAULT.states()));
    Exploration found =
        new Explorer(program, bounds, settings.has(Setting.ASSUME_NON_NULL))
            .explore(Integer.MAX_VALUE);
    List<Finding> findings = new ArrayList<>(program.warnings().stream().map(Finding::of).toList());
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
      findings.add(Finding.of(error).with(new RunTable(run)));
    }
    FileVerdict verdict =
        found.runs().isEmpty() ? FileVerdict.NO_FAULT_FOUND : FileVerdict.REJECTED;
    return FileResult.of(program.source(), verdict, findings).with(new Coverage(found));
  }

  /** Gives the errors of a rejected file the runs that a short search finds for them. */
  public static FileResult attach(FileResult result, Program program, Settings settings) {
    if (result.verdict() != FileVerdict.REJECTED) {
      return result;
    }
    Exploration found =
        new Explorer(program, Bounds.QUICK, settings.has(Setting.ASSUME_NON_NULL))
            .explore(result.errors().size());
    List<Finding> findings = new ArrayList<>(result.findings());
    List<Finding> unexplained = new ArrayList<>(result.errors());
    for (FaultingRun run : found.runs()) {
      Set<Integer> lines = lines(program, run.entryPoint());
      Optional<Finding> error =
          unexplained.stream()
              .filter(finding -> lines.contains(finding.place().line()))
              .min(Comparator.comparingInt(finding -> distance(finding, run)));
      if (error.isPresent()) {
        unexplained.remove(error.get());
        findings.set(findings.indexOf(error.get()), error.get().with(new RunTable(run)));
      }
    }
    return found.runs().isEmpty()
        ? result.with(new Coverage(found))
        : result.withFindings(findings);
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
  private static int distance(Finding finding, FaultingRun run) {
    int lines = Math.abs(finding.place().line() - run.site().span().line());
    return lines == 0 || finding.code().equals(run.code().label())
        ? lines
        : Integer.MAX_VALUE / 2 + lines;
  }
}
