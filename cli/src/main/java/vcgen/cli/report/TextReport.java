package vcgen.cli.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Terminal;
import vcgen.cli.io.Terminal.Style;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.cli.result.FunctionSummary;
import vcgen.cli.result.Tally;
import vcgen.frontend.source.Diagnostic;

/** The report for people: findings, then the verdict, then a line for each function. */
final class TextReport implements Report {
  private final Terminal terminal;

  TextReport(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void file(FileResult result) {
    for (Finding finding : result.findings()) {
      new FindingText(terminal).print(result.source(), finding);
      terminal.out().println();
    }
    for (Attachment attachment : result.attachments()) {
      attachment.lines().forEach(line -> terminal.out().println(Printable.of(line)));
      terminal.out().println();
    }
    terminal
        .out()
        .println(
            Printable.of(result.path())
                + ": "
                + paint(result.verdict(), Words.verdict(result.verdict()))
                + details(result));
    printFunctions(result.functions());
  }

  @Override
  public void finish(List<FileResult> results) {
    if (results.size() > 1) {
      Map<FileVerdict, Integer> counts = new EnumMap<>(FileVerdict.class);
      results.forEach(result -> counts.merge(result.verdict(), 1, Integer::sum));
      String verdicts =
          counts.entrySet().stream()
              .map(count -> count.getValue() + " " + Words.verdict(count.getKey()))
              .collect(Collectors.joining(", "));
      terminal.out().println();
      terminal.out().println(results.size() + " files: " + verdicts);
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

  private void printFunctions(List<FunctionSummary> functions) {
    int names = functions.stream().mapToInt(f -> Printable.width(f.name())).max().orElse(0);
    for (FunctionSummary function : functions) {
      String line =
          "  "
              + Printable.padded(function.name(), names)
              + "  "
              + paint(function.verdict(), Words.verdict(function.verdict()));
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
        + (verdict == FileVerdict.VERIFIED ? " proved" : "")
        + (tally.refuted() > 0 ? ", " + tally.refuted() + " refuted" : "")
        + (tally.undecided() > 0 ? ", " + tally.undecided() + " undecided" : "");
  }

  private String paint(FileVerdict verdict, String text) {
    Style style =
        switch (verdict.exitCode()) {
          case SUCCESS -> Style.GOOD;
          case UNDECIDED -> Style.DOUBTFUL;
          default -> Style.BAD;
        };
    return terminal.paint(style, text);
  }
}
