package vcgen.cli.report;

import java.util.ArrayList;
import java.util.List;
import vcgen.cli.explore.Coverage;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Terminal;
import vcgen.cli.io.Terminal.Style;
import vcgen.cli.options.Mode;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.cli.result.FunctionSummary;
import vcgen.cli.result.StructureSummary;
import vcgen.cli.result.Tally;
import vcgen.frontend.source.Diagnostic;
import vcgen.verifier.result.Caveat;

/**
 * The report for people: findings, then the verdict, then a line for each structure and function.
 */
final class TextReport implements Report {
  private final Terminal terminal;
  private final Settings settings;

  TextReport(Terminal terminal, Settings settings) {
    this.terminal = terminal;
    this.settings = settings;
  }

  @Override
  public void file(FileResult result) {
    // Most files of a source tree have no structure. The summary counts them.
    if (result.verdict() == FileVerdict.NO_STRUCTURE
        && result.findings().isEmpty()
        && !settings.files().contains(result.path())) {
      return;
    }
    boolean brief = settings.brief(result.path());
    for (Finding finding : result.findings()) {
      new FindingText(terminal).print(result.source(), finding, brief);
      terminal.out().println();
    }
    if (settings.has(Setting.SPARSE)) {
      return;
    }
    for (Attachment attachment : result.attachments()) {
      if (attachment.lines().isEmpty()
          || (brief && attachment instanceof Coverage && settings.mode() != Mode.EXPLORE)) {
        continue;
      }
      attachment.lines().forEach(line -> terminal.out().println(Printable.of(line)));
      terminal.out().println();
    }
    terminal
        .out()
        .println(Printable.of(result.path()) + ": " + paint(result.verdict()) + details(result));
    if (result.namesStructures()) {
      result.structures().forEach(structure -> print(structure, brief));
    } else if (!brief) {
      print(result.functions(), "  ");
    }
  }

  @Override
  public void finish(List<FileResult> results) {
    if (results.size() < 2 || settings.has(Setting.SPARSE)) {
      return;
    }
    Summary summary = new Summary(results);
    terminal.out().println();
    List<FileResult> failures = summary.failures();
    int width =
        failures.stream().mapToInt(one -> Words.verdict(one.verdict()).length()).max().orElse(0);
    if (!failures.isEmpty()) {
      terminal.out().println("summary:");
    }
    for (FileResult result : failures) {
      String gap = " ".repeat(width + 2 - Words.verdict(result.verdict()).length());
      terminal
          .out()
          .println(
              "  "
                  + paint(result.verdict())
                  + gap
                  + Printable.of(result.path() + "  " + Summary.cause(result)).stripTrailing());
    }
    summary.counts().forEach(line -> terminal.out().println(Printable.of(line)));
  }

  private void print(StructureSummary structure, boolean brief) {
    terminal
        .out()
        .println(
            "  "
                + Printable.of(structure.name())
                + ": "
                + paint(structure.verdict())
                + (structure.foreign() ? " (only read here)" : ""));
    for (Caveat assumption : structure.assumptions()) {
      terminal.out().println("    assumes: " + Printable.of(Words.caveat(assumption)));
    }
    if (!brief) {
      print(structure.functions(), "    ");
    }
  }

  private static String details(FileResult result) {
    List<String> parts = new ArrayList<>();
    if (!result.errors().isEmpty()) {
      parts.add(Words.count(result.errors().size(), "error"));
    }
    long warnings =
        result.findings().stream().filter(f -> f.severity() == Diagnostic.Severity.WARNING).count();
    if (warnings > 0) {
      parts.add(Words.count(warnings, "warning"));
    }
    if (result.obligations().total() > 0) {
      parts.add(obligations(result.obligations(), result.verdict()));
      parts.add("theory " + Printable.of(Words.theory(result.theory(), result.without())));
    }
    return parts.isEmpty() ? "" : " (" + String.join("; ", parts) + ")";
  }

  private void print(List<FunctionSummary> functions, String indent) {
    int names = functions.stream().mapToInt(f -> Printable.width(f.name())).max().orElse(0);
    for (FunctionSummary function : functions) {
      String line =
          indent
              + Printable.padded(Printable.of(function.name()), names)
              + "  "
              + paint(function.verdict());
      if (function.obligations().total() > 0) {
        line +=
            "  "
                + Words.count(function.steps(), "triple")
                + ", "
                + obligations(function.obligations(), function.verdict());
      }
      terminal.out().println(line);
    }
  }

  private static String obligations(Tally tally, FileVerdict verdict) {
    return Words.count(tally.total(), "obligation")
        + (verdict == FileVerdict.VERIFIED || verdict == FileVerdict.CONDITIONAL ? " proved" : "")
        + (tally.refuted() > 0 ? ", " + tally.refuted() + " refuted" : "")
        + (tally.undecided() > 0 ? ", " + tally.undecided() + " undecided" : "");
  }

  private String paint(FileVerdict verdict) {
    Style style =
        switch (verdict.exitCode()) {
          case SUCCESS -> Style.GOOD;
          case UNDECIDED -> Style.DOUBTFUL;
          default -> Style.BAD;
        };
    return terminal.paint(style, Words.verdict(verdict));
  }
}
