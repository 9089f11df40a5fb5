package vcgen.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.cli.explore.NoRunNote;
import vcgen.cli.internal.Elsewhere;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Terminal;
import vcgen.cli.io.Terminal.Style;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.Finding;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.Span;
import vcgen.invariants.theory.TheoryException;

/** Prints a finding as compilers do: place, message, source line, caret, related places, help. */
public final class FindingText {
  private final Terminal terminal;

  FindingText(Terminal terminal) {
    this.terminal = terminal;
  }

  /** An error in a theory, in the same form. */
  public static List<String> lines(TheoryException error) {
    if (error.line() == 0) {
      return List.of(error.path() + ": error[theory]: " + error.getMessage());
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        error.path()
            + ":"
            + error.line()
            + ":"
            + error.column()
            + ": error[theory]: "
            + error.getMessage());
    lines.addAll(
        Snippet.of(error.sourceLine(), error.column(), 1).lines(error.line(), caret -> caret));
    return lines;
  }

  void print(Source source, Finding finding, boolean brief) {
    Style style =
        switch (finding.severity()) {
          case ERROR -> Style.BAD;
          case WARNING -> Style.DOUBTFUL;
          case NOTE -> Style.QUIET;
        };
    String label = finding.severityLabel() + "[" + finding.code() + "]";
    place(source, finding.span(), style, label, finding.message());
    for (Diagnostic.Related related : finding.related()) {
      place(source, related.span(), Style.QUIET, "note", related.message());
    }
    remark("rule", brief ? null : finding.rule());
    remark("help", finding.help());
    for (Attachment attachment : finding.attachments()) {
      for (String line : brief ? gist(attachment) : attachment.lines()) {
        terminal.out().println(line.isEmpty() ? "" : "  " + Printable.of(line));
      }
    }
  }

  /** Even a brief report must say that an error may be a false alarm. */
  private static List<String> gist(Attachment attachment) {
    if (attachment instanceof NoRunNote) {
      return attachment.lines().subList(0, 1);
    }
    return attachment instanceof Elsewhere ? attachment.lines() : List.of();
  }

  private void place(
      Source source, @Nullable Span span, Style style, String label, String message) {
    String place =
        Printable.of(source.path()) + (span == null ? "" : ":" + span.line() + ":" + span.column());
    terminal
        .out()
        .println(
            terminal.paint(Style.BOLD, place + ":")
                + " "
                + terminal.paint(style, label + ":")
                + " "
                + Printable.of(message));
    if (span == null || source.text().isEmpty()) {
      return;
    }
    Snippet snippet = Snippet.of(source.line(span.line()), span.column(), span.length());
    snippet
        .lines(span.line(), caret -> terminal.paint(style, caret))
        .forEach(terminal.out()::println);
  }

  private void remark(String label, @Nullable String text) {
    if (text != null) {
      terminal
          .out()
          .println("  " + terminal.paint(Style.QUIET, label + ":") + " " + Printable.of(text));
    }
  }
}
