package vcgen.cli.regress;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import vcgen.cli.io.Input;
import vcgen.cli.io.OutputFiles;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Progress;
import vcgen.cli.io.Terminal;
import vcgen.cli.io.Terminal.Style;
import vcgen.cli.options.Format;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.pipeline.Batch;
import vcgen.cli.pipeline.Pipeline;
import vcgen.cli.report.Report;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.frontend.source.Source;
import vcgen.invariants.theory.TheoryException;

/**
 * {@code --regress}: runs files side by side, and holds each to the expectation in its comments.
 */
public final class RegressCommand {
  private final Settings settings;
  private final Terminal terminal;
  private final Pipeline pipeline;

  private RegressCommand(Settings settings, Terminal terminal, Pipeline pipeline) {
    this.settings = settings;
    this.terminal = terminal;
    this.pipeline = pipeline;
  }

  public static ExitCode run(Settings settings, Terminal terminal) {
    Progress progress = new Progress(terminal);
    List<Input> inputs = Input.expand(settings.files(), terminal.in());
    try (Pipeline pipeline = new Pipeline(settings, inputs, progress)) {
      return new RegressCommand(settings, terminal, pipeline).run(inputs, progress);
    }
  }

  private ExitCode run(List<Input> inputs, Progress progress) {
    int width = inputs.stream().mapToInt(input -> Printable.width(input.path())).max().orElse(0);
    boolean asText = settings.format() == Format.TEXT;
    Consumer<Comparison> show =
        comparison ->
            progress.clearFor(
                () -> {
                  if (asText) {
                    printRow(comparison, width);
                  }
                });
    List<Comparison> all;
    if (settings.has(Setting.TOGETHER)) {
      all = compare(Pipeline.oneProgram(inputs));
      all.forEach(show);
    } else {
      all = Batch.run(inputs, settings.jobs(), input -> compare(List.of(input)).get(0), show);
    }
    if (asText) {
      printDifferences(all);
    } else {
      Report.of(settings.format(), terminal)
          .finish(all.stream().map(c -> c.reported(settings.format())).toList());
    }
    settings.text(Setting.JUNIT).ifPresent(file -> OutputFiles.write(file, JunitXml.of(all)));
    return all.stream().map(Comparison::exitCode).reduce(ExitCode.SUCCESS, ExitCode::max);
  }

  private List<Comparison> compare(List<Input> program) {
    long start = System.nanoTime();
    List<FileResult> results;
    try {
      results =
          pipeline.runTogether(program, source -> settings.plus(Expectation.of(source).options()));
    } catch (TheoryException e) {
      results = List.of(unusable(program.get(0), e.path() + ": " + e.getMessage()));
    } catch (UsageException e) {
      results = List.of(unusable(program.get(0), String.valueOf(e.getMessage())));
    }
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    List<Comparison> comparisons = new ArrayList<>();
    for (FileResult result : results) {
      Expectation expectation = Expectation.of(result.source());
      comparisons.add(
          new Comparison(result, expectation.summary(), expectation.differences(result), time));
    }
    return comparisons;
  }

  /** The options in the file's comments name something that cannot be used. */
  private static FileResult unusable(Input input, String why) {
    return FileResult.failure(
        new Source(input.path(), ""), FileVerdict.INVALID, Finding.INPUT, why);
  }

  private void printRow(Comparison comparison, int width) {
    String status =
        comparison.met() ? terminal.paint(Style.GOOD, "ok  ") : terminal.paint(Style.BAD, "FAIL");
    String path = Printable.padded(Printable.of(comparison.result().path()), width);
    terminal.out().println(status + "  " + path + "  " + comparison.expected());
    comparison
        .result()
        .attachments()
        .forEach(
            more ->
                more.lines()
                    .forEach(line -> terminal.out().println("      " + Printable.of(line))));
  }

  private void printDifferences(List<Comparison> all) {
    List<Comparison> failed = all.stream().filter(comparison -> !comparison.met()).toList();
    for (Comparison comparison : failed) {
      terminal.out().println();
      terminal.out().println(terminal.paint(Style.BOLD, Printable.of(comparison.result().path())));
      comparison.differences().forEach(line -> terminal.out().println("  " + Printable.of(line)));
    }
    terminal.out().println();
    terminal.out().println((all.size() - failed.size()) + " passed, " + failed.size() + " failed");
  }
}
