package vcgen.cli.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import vcgen.cli.explain.Selection;
import vcgen.cli.explore.Coverage;
import vcgen.cli.html.Grid;
import vcgen.cli.html.HtmlPage;
import vcgen.cli.html.ProofView;
import vcgen.cli.io.Input;
import vcgen.cli.io.Progress;
import vcgen.cli.options.Mode;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.encoding.SolverUnavailableException;
import vcgen.explorer.Exploration;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;
import vcgen.invariants.theory.TheoryException;
import vcgen.verifier.Monitor;
import vcgen.verifier.Verifier;
import vcgen.verifier.Verifier.Depth;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.SourceResult;
import vcgen.verifier.result.Workings;

/** Reads a file, asks the verifier, and adds what the options ask to see. Threads may share it. */
public final class Pipeline implements AutoCloseable {
  private final List<String> paths;
  private final Progress progress;
  private final Verifier verifier = new Verifier();
  private final Map<Source, ProofView> views = new ConcurrentHashMap<>();

  public Pipeline(Settings settings, List<Input> inputs, Progress progress) {
    this.paths = inputs.stream().map(Input::path).toList();
    this.progress = progress;
    if (settings.mode().proves()) {
      verifier.warmUp(settings.verifierOptions());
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
    VerifierOptions asked = settings.verifierOptions();
    boolean unseen = settings.brief(source.path()) && !settings.has(Setting.HTML);
    VerifierOptions options = unseen ? asked.withCounterexamples(false) : asked;
    Monitor monitor = progress.about(source.path());
    // The scripts come first, so that they are there even if the proof never ends.
    settings
        .text(Setting.EMIT_SMT)
        .ifPresent(
            top ->
                SmtFiles.write(
                    SmtFiles.folder(top, paths, source.path()),
                    FileResults.gather(
                        verifier.judge(source, Depth.OBLIGATIONS, options, monitor),
                        Workings::triples)));
    SourceResult result = verifier.judge(source, settings.mode().depth(), options, monitor);
    List<Decided> steps = FileResults.gather(result, Workings::steps);
    if (settings.has(Setting.HTML) && !steps.isEmpty()) {
      Grid grid =
          new Grid(
              steps.stream().map(Decided::triple).toList(),
              steps.stream().map(Decided::outcomes).toList());
      views.put(source, ProofView.of(FileResults.gather(result, Workings::derivations), grid));
    }
    return FileResults.of(
        result,
        settings,
        result.structures().isEmpty() ? List.of() : extras(result, steps, settings));
  }

  private List<Attachment> extras(SourceResult result, List<Decided> steps, Settings settings) {
    List<Attachment> extras = new ArrayList<>();
    if (settings.mode() == Mode.DERIVATION) {
      extras.add(new ProofOutline(FileResults.gather(result, Workings::derivations)));
    } else if (settings.mode() == Mode.OBLIGATIONS) {
      extras.add(Listing.of(FileResults.gather(result, Workings::triples)));
    }
    // A run speaks for itself. The bounds of the search matter when it was asked for, or is silent.
    FileResults.gather(result, workings -> workings.exploration().stream().toList()).stream()
        .filter(found -> settings.mode() == Mode.EXPLORE || found.runs().isEmpty())
        .max(Comparator.comparing(Exploration::exhausted).thenComparing(Exploration::states))
        .ifPresent(found -> extras.add(new Coverage(found)));
    settings
        .pattern()
        .ifPresent(
            pattern ->
                extras.add(
                    Selection.of(
                        pattern,
                        result.structures().stream()
                            .flatMap(
                                structure ->
                                    verifier
                                        .explain(structure, pattern, settings.verifierOptions())
                                        .stream())
                            .toList())));
    if (settings.has(Setting.STATS) && !steps.isEmpty()) {
      extras.add(Stats.of(steps));
    }
    return extras;
  }

  /** The page of {@code --html}, for results that this pipeline gave. */
  String page(List<FileResult> results) {
    return new HtmlPage("vcgen report")
        .files(results, result -> Optional.ofNullable(views.get(result.source())))
        .render();
  }

  @Override
  public void close() {
    verifier.close();
  }
}
