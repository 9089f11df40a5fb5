package vcgen.cli.rules;

import java.util.List;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Terminal;
import vcgen.cli.result.ExitCode;

/** Prints the lines of a report. They hold text from a theory file, so each is made safe. */
record Lines(Terminal terminal) {
  void line(String text) {
    terminal.out().println(Printable.of(text));
  }

  void indented(List<String> lines) {
    lines.forEach(text -> line(text.isEmpty() ? "" : "  " + text));
  }

  /** A line with one word in the colour of an outcome. */
  void verdict(String before, String word, ExitCode outcome, String after) {
    Terminal.Style style = outcome == ExitCode.SUCCESS ? Terminal.Style.GOOD : outcome == ExitCode.UNDECIDED ? Terminal.Style.DOUBTFUL : Terminal.Style.BAD;
    terminal.out().println(Printable.of(before) + terminal.paint(style, word) + Printable.of(after));
  }
}
