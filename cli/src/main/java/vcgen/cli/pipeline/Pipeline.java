package vcgen.cli.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import vcgen.cli.explore.Runs;
import vcgen.cli.html.Grid;
import vcgen.cli.html.HtmlPage;
import vcgen.cli.html.ProofView;
import vcgen.cli.io.Input;
import vcgen.cli.io.Progress;
import vcgen.cli.options.Mode;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.encoding.Answer;
import vcgen.encoding.Prover;
import vcgen.encoding.SolverUnavailableException;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;
import vcgen.invariants.theory.Theory;
import vcgen.invariants.theory.TheoryException;

/** From a file to its verdict, as one straight sequence. Several threads may share it. */
public final class Pipeline implements AutoCloseable {
  private final List<String> paths;
  private final Progress progress;
  private final TheoryChoice theories = new TheoryChoice();
  private final Solvers solvers = new Solvers();
  private final Map<Source, ProofView> views = new ConcurrentHashMap<>();

  public Pipeline(Settings settings, List<Input> inputs, Progress progress) {
    this.paths = inputs.stream().map(Input::path).toList();
    this.progress = progress;
    if (settings.mode().proves()) {
      // Z3 loads in the background while the first file is parsed and typed.
      solvers.of(settings);
    }
  }

  /**
   * Judges one file. Whatever is wrong with the file, or goes wrong on it, is in the result.
   *
   * @param settingsFor the options for the file, once its text is known
   * @throws TheoryException if those options name a theory that cannot be used
   */
  public FileResult run(Input input, Function<Source, Settings> settingsFor) {
    Source source = new Source(input.path(), "");
    try {
      source = SourceDecoder.decode(input.path(), input.read());
      return judge(source, settingsFor.apply(source));
    } catch (Input.UnreadableException e) {
      return FileResult.failure(
          source, FileVerdict.INVALID, Finding.INPUT, "cannot read it: " + e.getMessage());
    } catch (InputException e) {
      return FileResult.of(
          source, FileVerdict.INVALID, e.diagnostics().stream().map(Finding::of).toList());
    } catch (TheoryException | UsageException | SolverUnavailableException e) {
      // These are not about this file, and would stop every other too.
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      return FileResult.failure(
          source,
          FileVerdict.FAILED,
          Finding.INTERNAL,
          "vcgen failed on this file: " + Faults.describe(e));
    }
  }

  private FileResult judge(Source source, Settings settings) {
    Program program = Frontend.parse(source);
    if (settings.mode() == Mode.EXPLORE) {
      return Runs.explore(program, settings);
    }

    boolean assumeNonNull = settings.has(Setting.ASSUME_NON_NULL);
    Typing typing =
        TypeChecker.check(
            program, new TypeChecker.Options(assumeNonNull, theories.allowsDeferred(settings)));
    FileResult typed =
        Verdicts.ofTyping(
            program,
            typing,
            TheoryChoice.name(settings, typing.needsDeferred()),
            settings.all(Setting.WITHOUT));
    if (settings.mode() == Mode.CHECK) {
      return typed;
    }
    if (settings.mode() == Mode.DERIVATION) {
      return typed.with(new ProofOutline(typing.derivations()));
    }

    Theory theory = theories.choose(settings, typing.needsDeferred());
    Lowered lowered = Lowered.of(program, typing, theory, assumeNonNull);
    settings
        .text(Setting.EMIT_SMT)
        .ifPresent(
            top -> SmtFiles.write(SmtFiles.folder(top, paths, source.path()), lowered.triples()));
    if (settings.mode() == Mode.OBLIGATIONS) {
      return Listing.of(typed, lowered);
    }

    return prove(program, typing, typed, theory, lowered, settings);
  }

  private FileResult prove(
      Program program,
      Typing typing,
      FileResult typed,
      Theory theory,
      Lowered lowered,
      Settings settings) {
    Source source = program.source();
    Prover prover = solvers.of(settings);
    Supplier<List<Answer>> consistencyCheck =
        prover.startSatisfiable(List.of(lowered.consistency()));
    List<Judged> judged =
        Judged.zip(
            lowered.triples(),
            prover.prove(
                lowered.problems(),
                done -> progress.update(source.path(), done, lowered.triples().size())));
    Answer consistency = consistencyCheck.get().get(0);

    Explanations explanations = new Explanations(prover, theory, judged);
    List<Failures.Failure> failures = Failures.of(typed, judged, consistency, prover.limits());
    List<Finding> findings =
        settings.mode() == Mode.REGRESS
            ? failures.stream().map(Failures.Failure::finding).toList()
            : explanations.of(failures);
    if (settings.has(Setting.VACUITY)) {
      findings = explanations.withVacuity(findings, lowered, consistency);
    }
    FileResult result = Verdicts.ofProof(typed, program, judged, consistency, findings);
    if (settings.mode() == Mode.DISCHARGE) {
      result = Runs.attach(result, program, settings);
    }
    if (settings.has(Setting.HTML)) {
      Grid grid = new Grid(lowered.triples(), judged.stream().map(Judged::outcomes).toList());
      views.put(source, ProofView.of(typing.derivations(), grid));
    }
    result = settings.pattern().map(explanations::matching).map(result::with).orElse(result);
    return settings.has(Setting.STATS) ? result.with(new Stats(judged)) : result;
  }

  /** The page of {@code --html}, for results that this pipeline gave. */
  String page(List<FileResult> results) {
    HtmlPage page = new HtmlPage("vcgen report");
    results.forEach(result -> page.file(result, Optional.ofNullable(views.get(result.source()))));
    return page.render();
  }

  @Override
  public void close() {
    solvers.close();
  }
}
