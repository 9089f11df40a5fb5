package vcgen.cli.rules;

import java.util.List;
import java.util.function.Consumer;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.Format;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.report.Json;
import vcgen.cli.result.ExitCode;

/** Where a report goes. Its lines hold text from a theory file, so each is made safe. */
record Output(Terminal terminal, boolean json) {
  static Output of(Settings settings, Terminal terminal) {
    if (settings.format() == Format.SARIF) {
      throw new UsageException(
          settings.mode().spelling()
              + " has no source lines to report in SARIF; use --format json");
    }
    return new Output(terminal, settings.format() == Format.JSON);
  }

  void report(Json.Fields fields, Consumer<Output> text) {
    if (json) {
      Json.print(terminal, fields);
    } else {
      text.accept(this);
    }
  }

  void line(String text) {
    terminal.out().println(Printable.of(text));
  }

  void indented(List<String> lines) {
    lines.forEach(text -> line(text.isEmpty() ? "" : "  " + text));
  }

  /** A line with one word in the colour of an outcome. */
  void verdict(String before, String word, ExitCode outcome, String after) {
    Terminal.Style style =
        outcome == ExitCode.SUCCESS
            ? Terminal.Style.GOOD
            : outcome == ExitCode.UNDECIDED ? Terminal.Style.DOUBTFUL : Terminal.Style.BAD;
    terminal
        .out()
        .println(Printable.of(before) + terminal.paint(style, word) + Printable.of(after));
  }
}
