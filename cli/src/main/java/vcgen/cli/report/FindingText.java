package vcgen.cli.report;

import org.jspecify.annotations.Nullable;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Terminal;
import vcgen.cli.io.Terminal.Style;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.Finding;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.Span;

/** Prints a finding as compilers do: place, message, source line, caret, related places, help. */
public final class FindingText {
  private final Terminal terminal;

  public FindingText(Terminal terminal) {
    this.terminal = terminal;
  }

  public void print(Source source, Finding finding) {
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
    remark("rule", finding.rule());
    remark("help", finding.help());
    for (Attachment attachment : finding.attachments()) {
      for (String line : attachment.lines()) {
        terminal.out().println(line.isEmpty() ? "" : "  " + Printable.of(line));
      }
    }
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
    String number = Integer.toString(span.line());
    String margin = " ".repeat(Math.max(0, 4 - number.length())) + number;
    terminal.out().println((margin + " | " + snippet.text()).stripTrailing());
    terminal
        .out()
        .println(
            " ".repeat(margin.length())
                + " | "
                + " ".repeat(snippet.indent())
                + terminal.paint(style, snippet.caret()));
  }

  private void remark(String label, @Nullable String text) {
    if (text != null) {
      terminal
          .out()
          .println("  " + terminal.paint(Style.QUIET, label + ":") + " " + Printable.of(text));
    }
  }
}
