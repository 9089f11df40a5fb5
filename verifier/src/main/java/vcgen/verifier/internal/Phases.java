package vcgen.verifier.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import vcgen.encoding.Answer;
import vcgen.encoding.Prover;
import vcgen.encoding.SolverUnavailableException;
import vcgen.explorer.Exploration;
import vcgen.frontend.Frontend;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.Theory;
import vcgen.invariants.theory.TheoryException;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier.Depth;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.Issue;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.StructureResult;

/** From a file to its verdict, as one straight sequence. An instance serves one call. */
public final class Phases {
  private final Depth depth;
  private final VerifierOptions options;
  private final TheoryShelf theories;
  private final Supplier<Prover> provers;
  private final Monitor monitor;

  public Phases(
      Depth depth,
      VerifierOptions options,
      TheoryShelf theories,
      Supplier<Prover> provers,
      Monitor monitor) {
    this.depth = depth;
    this.options = options;
    this.theories = theories;
    this.provers = provers;
    this.monitor = monitor;
  }

  public SourceResult file(Source source) {
    try {
      List<StructureResult> structures = List.of(structure(Slice.of(Frontend.parse(source))));
      return new SourceResult(
          source, Conclusions.ofFile(structures, List.of()), structures, List.of());
    } catch (InputException e) {
      return new SourceResult(
          source, Conclusion.INVALID, List.of(), e.diagnostics().stream().map(Issue::of).toList());
    } catch (TheoryException | SolverUnavailableException | CancellationException e) {
      // These are not about this file.
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      return new SourceResult(
          source, Conclusion.FAILED, List.of(), List.of(Crashes.issue("this file", e)));
    }
  }

  private StructureResult structure(Slice slice) {
    Draft draft = new Draft(slice);
    if (slice.program().isEmpty()) {
      return draft.finish(Conclusion.UNSUPPORTED);
    }
    Program program = slice.program().get();
    program.warnings().forEach(warning -> draft.issues.add(Issue.of(warning)));
    if (depth == Depth.RUNS) {
      Exploration found = RunSearch.explore(program, options);
      draft.exploration = Optional.of(found);
      draft.issues.addAll(RunSearch.issues(found));
      return draft.finish(Conclusion.NO_FAULT_FOUND);
    }

    stopIfCancelled();
    TheoryShelf.Fit fit = theories.type(program, options);
    draft.theory = Optional.of(fit.theory());
    draft.policy = fit.typing().policy();
    draft.derivations = fit.typing().derivations();
    fit.typing().diagnostics().forEach(diagnostic -> draft.issues.add(Issue.of(diagnostic)));
    if (draft.issues.stream().noneMatch(Issue::isError)) {
      draft.issues.addAll(Unentered.warnings(draft.derivations));
    }
    if (depth == Depth.TYPES) {
      return draft.finish(Conclusion.WELL_TYPED);
    }

    stopIfCancelled();
    Theory theory = theories.load(fit.theory(), options.without());
    Lowered lowered = Lowered.of(program, fit.typing(), theory, options.assumeNonNull());
    draft.triples = lowered.triples();
    if (depth == Depth.OBLIGATIONS) {
      return draft.finish(Conclusion.WELL_TYPED);
    }

    stopIfCancelled();
    return prove(draft, program, theory, lowered);
  }

  private StructureResult prove(Draft draft, Program program, Theory theory, Lowered lowered) {
    Prover prover = provers.get();
    Supplier<List<Answer>> consistencyCheck =
        prover.startSatisfiable(List.of(lowered.consistency()));
    draft.steps = ClaimProofs.decide(prover, lowered.triples(), monitor);
    Answer consistency = consistencyCheck.get().get(0);
    Conclusion proof = Conclusions.ofSteps(draft.steps, consistency);
    draft.functions = Conclusions.ofFunctions(draft.slice, program, draft.steps, consistency);
    boolean rejected =
        Conclusions.ofStructure(draft.slice, draft.issues, proof) == Conclusion.REJECTED;

    // What follows explains the verdict, and cannot change it.
    stopIfCancelled();
    Explanations explanations = new Explanations(prover, theory, draft.steps);
    List<Failures.Failure> failures =
        Failures.of(draft.issues, draft.steps, consistency, prover.limits());
    List<Issue> issues =
        options.counterexamples()
            ? explanations.of(failures)
            : failures.stream().map(Failures.Failure::finding).toList();
    if (options.vacuity()) {
      issues = explanations.withVacuity(issues, lowered, consistency);
    }
    if (rejected && options.runs()) {
      stopIfCancelled();
      RunSearch.Attached attached =
          RunSearch.attach(issues, program, draft.policy, options.assumeNonNull());
      issues = attached.issues();
      draft.exploration = Optional.of(attached.exploration());
    }
    return draft.finish(proof, issues);
  }

  private void stopIfCancelled() {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
  }
}
