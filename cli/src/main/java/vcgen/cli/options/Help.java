package vcgen.cli.options;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The text of {@code --help}, made from the option table. */
public final class Help {
  private static final int WIDTH = 80;
  private static final int INDENT = 28;

  private Help() {}

  public static String text() {
    StringBuilder text =
        new StringBuilder(
            """
        usage: vcgen [MODE] [OPTIONS] FILE|DIRECTORY...

        Proves that RCU code, in .c or .rcu files, is memory-safe. A directory means its
        .rcu files at any depth, or if it has none its .c files. - is standard input.

        examples:
          vcgen list.c                      prove each RCU structure in a C file
          vcgen --full -I include list.c    also show counterexamples and faulting runs
          vcgen --check linux/net/core      check types in a directory, with no solver
          vcgen --print-contracts list.c    print what is assumed of the file's callers
          vcgen --html report.html src      write the report as a web page
          vcgen --explore list.rcu          look for an interleaving that faults

        modes:
        """);
    for (Mode mode : Mode.values()) {
      row(text, mode.spelling() + " " + Objects.toString(mode.argument, ""), mode.description);
    }
    text.append("\noptions:\n");
    for (Setting setting : Setting.values()) {
      if (setting == Setting.CFLAG) {
        text.append("\noptions for C:\n");
        row(text, "-I DIR, -include FILE", "headers, as for a compiler; so too -isystem");
        row(text, "-D NAME[=VALUE], -U NAME", "macros, as for a compiler");
      }
      row(text, setting.spelling() + " " + setting.value.placeholder, setting.description);
    }
    return text.append(
            """

        exit codes; with several files, the highest:
          0 verified or conditional   1 rejected   2 bad usage or input, or no structure
          3 undecided or unsupported  4 vcgen failed
        """)
        .toString();
  }

  /** Every mode and option, as the user types it. */
  public static List<String> spellings() {
    return Stream.concat(
            Stream.of(Mode.values()).map(Mode::spelling),
            Stream.of(Setting.values()).map(Setting::spelling))
        .toList();
  }

  /** What to add to the message about an unknown option. */
  static String suggestion(String unknown) {
    String start = unknown.replaceFirst("^-*", "--");
    String stem = start.substring(0, Math.min(start.length(), 5));
    List<String> close = spellings().stream().filter(known -> known.startsWith(stem)).toList();
    return close.isEmpty() || close.size() > 2
        ? "; see vcgen --help"
        : "; did you mean " + String.join(" or ", close) + "?";
  }

  private static void row(StringBuilder text, String option, String description) {
    StringBuilder line = new StringBuilder("  " + option);
    line.append(" ".repeat(Math.max(0, INDENT - 1 - line.length())));
    for (String word : description.split(" ", -1)) {
      if (line.length() + 1 + word.length() > WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(" ".repeat(INDENT - 1));
      }
      line.append(' ').append(word);
    }
    text.append(line).append('\n');
  }
}
