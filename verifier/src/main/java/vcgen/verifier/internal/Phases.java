package vcgen.verifier.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import vcgen.encoding.Answer;
import vcgen.encoding.Prover;
import vcgen.encoding.SolverUnavailableException;
import vcgen.explorer.Exploration;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.Theory;
import vcgen.invariants.theory.TheoryException;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier;
import vcgen.verifier.Verifier.Depth;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.result.Caveat;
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

  public SourceResult program(List<Source> files) {
    try {
      Slices read = Slices.read(files, options);
      boolean c = Verifier.isC(files.get(0).path());
      List<StructureResult> structures =
          read.structures().stream()
              .map(slice -> c ? alone(slice) : structure(new Draft(slice)))
              .toList();
      return new SourceResult(
          Slices.whole(files),
          Conclusions.ofFile(structures, read.issues()),
          structures,
          read.issues(),
          read.contracts(),
          Slices.parts(files));
    } catch (InputException e) {
      return unjudged(files, Conclusion.INVALID, e.diagnostics().stream().map(Issue::of).toList());
    } catch (TheoryException | SolverUnavailableException | CancellationException e) {
      // These are not about this file.
      throw e;
    } catch (RuntimeException
        | StackOverflowError
        | OutOfMemoryError
        | AssertionError
        | NoClassDefFoundError e) {
      return unjudged(files, Conclusion.FAILED, List.of(Crashes.issue("this file", e)));
    }
  }

  private static SourceResult unjudged(List<Source> files, Conclusion conclusion, List<Issue> why) {
    return new SourceResult(
        Slices.whole(files), conclusion, List.of(), why, List.of(), Slices.parts(files));
  }

  /** What goes wrong on one structure of a C file costs the others nothing. */
  private StructureResult alone(Slice slice) {
    try {
      return structure(new Draft(slice));
    } catch (InputException pastLimit) {
      Diagnostic limit = pastLimit.diagnostics().get(0);
      return new Draft(
              slice.lacking(new Caveat(limit.code().label(), limit.message(), limit.span())))
          .finish(Conclusion.UNSUPPORTED);
    } catch (TheoryException | SolverUnavailableException | CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      Draft failed = new Draft(slice);
      failed.add(Crashes.issue("the structure `" + slice.name() + "`", e));
      return failed.finish(Conclusion.FAILED);
    }
  }

  private StructureResult structure(Draft draft) {
    if (draft.slice.program().isEmpty()) {
      return draft.finish(Conclusion.UNSUPPORTED);
    }
    Program program = draft.slice.program().get();
    program.warnings().forEach(warning -> draft.add(Issue.of(warning)));
    if (depth == Depth.RUNS) {
      Exploration found = RunSearch.explore(program, options);
      draft.exploration = Optional.of(found);
      RunSearch.issues(found).forEach(draft::add);
      return draft.finish(Conclusion.NO_FAULT_FOUND);
    }

    stopIfCancelled();
    TheoryShelf.Fit fit = theories.type(program, options);
    draft.theory = Optional.of(fit.theory());
    draft.policy = fit.typing().policy();
    draft.derivations = fit.typing().derivations();
    fit.typing().diagnostics().forEach(diagnostic -> draft.add(Issue.of(diagnostic)));
    PrivateLists.show(program, draft.policy, draft);
    if (draft.mayBeProved()) {
      Unentered.warnings(draft.derivations).forEach(draft::add);
    }
    if (depth == Depth.TYPES) {
      return draft.finish(Conclusion.WELL_TYPED);
    }

    if (depth == Depth.PROOF
        && program.language() != Language.RCU
        && !draft.mayBeProved()
        && !options.counterexamples()) {
      return withRuns(draft, program, Conclusion.WELL_TYPED, draft.issues);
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

    // What follows explains the verdict, and cannot change it.
    stopIfCancelled();
    Explanations explanations = new Explanations(prover, theory, draft.steps);
    List<Failures.Failure> failures =
        Failures.of(draft.issues, draft.steps, consistency, prover.limits());
    List<Issue> issues = failures.stream().map(Failures.Failure::finding).toList();
    if (options.counterexamples()) {
      issues = Crashes.orElse(issues, "a counterexample", () -> explanations.of(failures));
    }
    if (options.vacuity()) {
      issues = explanations.withVacuity(issues, lowered, consistency);
    }
    return withRuns(draft, program, proof, issues);
  }

  private StructureResult withRuns(
      Draft draft, Program program, Conclusion lastPhase, List<Issue> issues) {
    if (options.runs()
        && Conclusions.ofStructure(draft.slice, draft.issues, lastPhase) == Conclusion.REJECTED) {
      stopIfCancelled();
      Supplier<List<Issue>> search =
          () -> {
            RunSearch.Attached attached =
                RunSearch.attach(issues, program, draft.policy, options.assumeNonNull());
            draft.exploration = Optional.of(attached.exploration());
            return attached.issues();
          };
      return draft.finish(lastPhase, Crashes.orElse(issues, "a faulting run", search));
    }
    return draft.finish(lastPhase, issues);
  }

  private void stopIfCancelled() {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
  }
}
