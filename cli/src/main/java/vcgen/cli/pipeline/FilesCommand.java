package vcgen.cli.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import vcgen.cli.explain.Selection;
import vcgen.cli.io.Input;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Format;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.report.Report;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;

/** The modes that take programs and report on each. */
public final class FilesCommand {
  private FilesCommand() {}

  public static ExitCode run(Settings settings, Terminal terminal) {
    boolean text = settings.format() == Format.TEXT;
    boolean aside = text && (settings.has(Setting.PRINT_CONTRACTS) || settings.has(Setting.SPARSE));
    Report report = Report.of(settings, aside ? terminal.onError() : terminal);
    Progress progress = new Progress(terminal);
    List<Input> inputs = Input.expand(settings.files(), terminal.in());
    try (Pipeline pipeline = new Pipeline(settings, inputs, progress)) {
      Consumer<FileResult> show = result -> progress.clearFor(() -> report.file(result));
      List<FileResult> results;
      if (settings.has(Setting.TOGETHER)) {
        results = pipeline.runTogether(Pipeline.oneProgram(inputs), source -> settings);
        results.forEach(show);
      } else {
        results =
            Batch.run(
                inputs, settings.jobs(), input -> pipeline.run(input, source -> settings), show);
      }
      report.finish(results);
      terminal.err().flush();
      if (text && settings.has(Setting.PRINT_CONTRACTS)) {
        attached(results, Contracts.class)
            .flatMap(Contracts::inferred)
            .distinct()
            .forEach(line -> terminal.out().println(Printable.of(line)));
      }
      settings
          .text(Setting.HTML)
          .ifPresent(name -> OutputFiles.write(name, pipeline.page(results)));
      ExitCode worst =
          results.stream()
              .map(result -> result.verdict().exitCode())
              .reduce(ExitCode.SUCCESS, ExitCode::max);
      if (settings.has(Setting.SPARSE)) {
        return inABuild(worst, settings);
      }
      Optional<String> idle = nothingDone(settings, results);
      if (idle.isPresent()) {
        terminal.out().flush();
        terminal.err().println("vcgen: " + Printable.of(idle.get()));
        terminal.err().flush();
      }
      return idle.isPresent() ? worst.max(ExitCode.BAD_INPUT) : worst;
    }
  }

  /** A run that did not do what it was asked must not look like a pass. */
  private static Optional<String> nothingDone(Settings settings, List<FileResult> results) {
    if (results.stream().allMatch(result -> result.verdict() == FileVerdict.NO_STRUCTURE)) {
      return Optional.of("no file has an RCU structure, so nothing was checked");
    }
    List<Selection> selections = attached(results, Selection.class).toList();
    return settings
        .pattern()
        .filter(
            pattern ->
                !selections.isEmpty()
                    && selections.stream().allMatch(one -> one.entries().isEmpty()))
        .map(pattern -> "--explain `" + pattern + "` matches no obligation");
  }

  /** A build should stop at a fault, and not at each file that vcgen cannot judge. */
  private static ExitCode inABuild(ExitCode worst, Settings settings) {
    boolean unjudged = worst == ExitCode.UNDECIDED || worst == ExitCode.BAD_INPUT;
    return unjudged && !settings.all(Setting.CFLAG).contains("-Wsparse-error")
        ? ExitCode.SUCCESS
        : worst;
  }

  private static <T> Stream<T> attached(List<FileResult> results, Class<T> kind) {
    return results.stream()
        .flatMap(result -> result.attachments().stream())
        .filter(kind::isInstance)
        .map(kind::cast);
  }
}
