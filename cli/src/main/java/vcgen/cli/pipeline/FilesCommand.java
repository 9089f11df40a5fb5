package vcgen.cli.pipeline;

import java.util.List;
import java.util.Optional;
import vcgen.cli.explain.Selection;
import vcgen.cli.io.Input;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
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
    Report report = Report.of(settings, terminal);
    Progress progress = new Progress(terminal);
    List<Input> inputs = Input.expand(settings.files(), terminal.in());
    try (Pipeline pipeline = new Pipeline(settings, inputs, progress)) {
      List<FileResult> results =
          Batch.run(
              inputs,
              settings.jobs(),
              input -> pipeline.run(input, source -> settings),
              result -> progress.clearFor(() -> report.file(result)));
      report.finish(results);
      settings
          .text(Setting.HTML)
          .ifPresent(name -> OutputFiles.write(name, pipeline.page(results)));
      ExitCode worst =
          results.stream()
              .map(result -> result.verdict().exitCode())
              .reduce(ExitCode.SUCCESS, ExitCode::max);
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
    List<Selection> selections =
        results.stream()
            .flatMap(result -> result.attachments().stream())
            .filter(Selection.class::isInstance)
            .map(Selection.class::cast)
            .toList();
    return settings
        .pattern()
        .filter(
            pattern ->
                !selections.isEmpty()
                    && selections.stream().allMatch(one -> one.entries().isEmpty()))
        .map(pattern -> "--explain `" + pattern + "` matches no obligation");
  }
}
