package vcgen.cli.io;

import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * The streams of a run. Reports go to {@code out}; only what stops the run goes to {@code err}.
 *
 * @param interactive whether a person watches {@code out}, so that progress may be shown there
 */
public record Terminal(
    InputStream in, PrintStream out, PrintStream err, boolean interactive, boolean colour) {
  /** The ways to stress text, with their ANSI codes. */
  public enum Style {
    BOLD("1"),
    GOOD("1;32"),
    BAD("1;31"),
    DOUBTFUL("1;33"),
    QUIET("36");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }

  /** The streams of this process. Output is UTF-8 whatever the locale. */
  public static Terminal system() {
    boolean interactive = isTerminal() && !"dumb".equals(System.getenv("TERM"));
    boolean colour = interactive && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    return new Terminal(
        System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err), interactive, colour);
  }

  /** The same streams, for a report that must keep out of standard output. */
  public Terminal onError() {
    return new Terminal(in, err, err, false, false);
  }

  public String paint(Style style, String text) {
    return colour ? "\u001b[" + style.code + "m" + text + "\u001b[0m" : text;
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(
        new BufferedOutputStream(new Pipe(new FileOutputStream(descriptor))),
        false,
        StandardCharsets.UTF_8);
  }

  @SuppressWarnings("SystemConsoleNull") // Before Java 22, null is the only sign.
  private static boolean isTerminal() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      // From Java 22 on, a console may exist although the streams are redirected.
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
