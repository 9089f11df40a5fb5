package vcgen.cli.pipeline;

import java.util.List;
import vcgen.cli.io.Input;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.report.Report;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileResult;

/** The modes that take programs and report on each. */
public final class FilesCommand {
  private FilesCommand() {}

  public static ExitCode run(Settings settings, Terminal terminal) {
    Report report = Report.of(settings.format(), terminal);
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
      return results.stream()
          .map(result -> result.verdict().exitCode())
          .reduce(ExitCode.SUCCESS, ExitCode::max);
    }
  }
}
