package vcgen.cli.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import vcgen.cli.explain.Selection;
import vcgen.cli.explore.Coverage;
import vcgen.cli.html.Grid;
import vcgen.cli.html.HtmlPage;
import vcgen.cli.html.ProofView;
import vcgen.cli.internal.CSettings;
import vcgen.cli.internal.FileLimits;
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
  private final FileLimits limits;
  private final CSettings cSettings = new CSettings();
  private final AtomicInteger finished = new AtomicInteger();
  private final Verifier verifier = new Verifier();
  private final Map<Source, ProofView> views = new ConcurrentHashMap<>();

  public Pipeline(Settings settings, List<Input> inputs, Progress progress) {
    this.paths = inputs.stream().map(Input::path).toList();
    this.progress = progress;
    this.limits = new FileLimits(settings, paths);
    // A bad option is reported before any file is read.
    cSettings.common(settings);
    // A build asks about every file, and most have no RCU.
    if (settings.mode().proves() && !settings.has(Setting.SPARSE)) {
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
    return runTogether(List.of(input), settingsFor).get(0);
  }

  /**
   * Judges the files as one program, with the options for the first. There is a result for each.
   */
  public List<FileResult> runTogether(List<Input> inputs, Function<Source, Settings> settingsFor) {
    List<Source> sources = new ArrayList<>();
    List<FileResult> unread = new ArrayList<>();
    inputs.forEach(input -> read(input, sources, unread));
    try {
      return unread.isEmpty() ? judge(sources, settingsFor.apply(sources.get(0))) : unread;
    } catch (FileLimits.ExceededException e) {
      Finding why = Finding.error(Finding.UNDECIDED, String.valueOf(e.getMessage()), e.help);
      return sources.stream()
          .map(source -> FileResult.of(source, FileVerdict.UNDECIDED, List.of(why)))
          .toList();
    } catch (TheoryException | UsageException | SolverUnavailableException e) {
      // These are not about this file, and would stop every other too.
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      String why = "vcgen failed on this file: " + Faults.describe(e);
      return sources.stream()
          .map(source -> FileResult.failure(source, FileVerdict.FAILED, Finding.INTERNAL, why))
          .toList();
    } finally {
      finished.addAndGet(inputs.size());
    }
  }

  private static void read(Input input, List<Source> sources, List<FileResult> unread) {
    Source empty = new Source(input.path(), "");
    try {
      sources.add(SourceDecoder.decode(input.path(), input.read()));
    } catch (Input.UnreadableException e) {
      unread.add(
          FileResult.failure(
              empty, FileVerdict.INVALID, Finding.INPUT, "cannot read it: " + e.getMessage()));
    } catch (InputException e) {
      unread.add(
          FileResult.of(
              empty, FileVerdict.INVALID, e.diagnostics().stream().map(Finding::of).toList()));
    }
  }

  private List<FileResult> judge(List<Source> sources, Settings settings) {
    String path = sources.get(0).path();
    VerifierOptions options = options(path, settings);
    Function<Depth, SourceResult> ask =
        depth ->
            limits.within(
                monitor(path), monitor -> verifier.judgeTogether(sources, depth, options, monitor));
    // The scripts come first, so that they are there even if the proof never ends.
    settings
        .text(Setting.EMIT_SMT)
        .ifPresent(
            top ->
                SmtFiles.write(
                    SmtFiles.folder(top, paths, path),
                    FileResults.gather(ask.apply(Depth.OBLIGATIONS), Workings::triples)));
    SourceResult result = ask.apply(settings.mode().depth());
    if (options.skim() && result.structures().isEmpty() && result.issues().isEmpty()) {
      // The text of a whole source tree is too much to keep.
      return sources.stream()
          .map(
              source ->
                  FileResult.of(
                      new Source(source.path(), ""),
                      FileVerdict.of(result.conclusion()),
                      List.of()))
          .toList();
    }
    List<Decided> steps = FileResults.gather(result, Workings::steps);
    if (settings.has(Setting.HTML) && !steps.isEmpty()) {
      Grid grid =
          new Grid(
              steps.stream().map(Decided::triple).toList(),
              steps.stream().map(Decided::outcomes).toList());
      views.put(
          sources.get(0), ProofView.of(FileResults.gather(result, Workings::derivations), grid));
    }
    return Share.split(
        FileResults.of(
            result,
            settings,
            result.structures().isEmpty() ? List.of() : extras(result, steps, settings)),
        result.parts());
  }

  private VerifierOptions options(String path, Settings settings) {
    VerifierOptions options = settings.verifierOptions();
    if (settings.brief(path)
        && !settings.has(Setting.HTML)
        && !settings.has(Setting.STATS)
        && settings.pattern().isEmpty()) {
      options = options.withCounterexamples(false);
    }
    // A file that the user names is always parsed, so that what is wrong with it is said.
    boolean skim =
        settings.has(Setting.SPARSE)
            || (settings.mode() != Mode.REGRESS && !settings.files().contains(path));
    return Verifier.isC(path)
        ? options.withC(cSettings.of(settings, path)).withSkim(skim)
        : options;
  }

  /** One file shows its triples, and several show how many are done. */
  private Monitor monitor(String path) {
    if (paths.size() == 1) {
      return progress.about(path);
    }
    progress.update(path, finished.get(), paths.size());
    return Monitor.NONE;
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
    if (!result.contracts().isEmpty()) {
      extras.add(new Contracts(result.contracts()));
    }
    return extras;
  }

  /**
   * Refuses inputs that cannot be one program.
   *
   * @throws UsageException if one is not C
   */
  public static List<Input> oneProgram(List<Input> inputs) {
    for (Input input : inputs) {
      if (!Verifier.isC(input.path())) {
        throw new UsageException("--together takes C files, but got `" + input.path() + "`");
      }
    }
    return inputs;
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
