package vcgen.cli;

import java.util.List;
import vcgen.cli.internal.CSettings;
import vcgen.cli.io.Printable;
import vcgen.cli.io.Terminal;
import vcgen.cli.options.CommandLineParser;
import vcgen.cli.options.Help;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.pipeline.Faults;
import vcgen.cli.pipeline.FilesCommand;
import vcgen.cli.regress.RegressCommand;
import vcgen.cli.report.FindingText;
import vcgen.cli.report.Version;
import vcgen.cli.result.ExitCode;
import vcgen.cli.rules.AuditCommand;
import vcgen.cli.rules.RulesCommand;
import vcgen.editor.EditorServer;
import vcgen.encoding.SolverUnavailableException;
import vcgen.invariants.theory.TheoryException;
import vcgen.verifier.TheoryVerifier;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;

/** The command: parses the arguments, runs the mode and turns any failure into an exit code. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // The launcher asks for an offset where it must tell these codes from the JVM's own.
    System.exit(
        Integer.getInteger("vcgen.exitOffset", 0)
            + run(List.of(arguments), Terminal.system()).number());
  }

  /** Runs one command on these streams. It throws nothing. */
  static ExitCode run(List<String> arguments, Terminal terminal) {
    try {
      ExitCode code = dispatch(CommandLineParser.parse(arguments), terminal);
      if (terminal.out().checkError()) {
        throw new UsageException("cannot write the report to standard output");
      }
      return code;
    } catch (UsageException e) {
      return stop(terminal, ExitCode.BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (TheoryException e) {
      return stop(terminal, ExitCode.BAD_INPUT, FindingText.lines(e));
    } catch (SolverUnavailableException e) {
      return stop(terminal, ExitCode.INTERNAL, String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      return stop(terminal, ExitCode.INTERNAL, "internal error: " + Faults.describe(e));
    }
  }

  private static ExitCode dispatch(Settings settings, Terminal terminal) {
    return switch (settings.mode()) {
      case HELP -> print(terminal, Help.text());
      case VERSION -> print(terminal, "vcgen " + Version.number() + "\n");
      case PRINT_THEORY -> print(terminal, TheoryVerifier.load(settings.verifierOptions()).text());
      case DISCHARGE, CHECK, DERIVATION, OBLIGATIONS, EXPLAIN, EXPLORE ->
          FilesCommand.run(settings, terminal);
      case RULES -> RulesCommand.run(settings, terminal);
      case AUDIT -> AuditCommand.run(settings, terminal);
      case REGRESS -> RegressCommand.run(settings, terminal);
      case LSP -> serve(settings, terminal);
    };
  }

  /** The protocol asks for exit code 1 if the editor leaves without a shutdown. */
  private static ExitCode serve(Settings settings, Terminal terminal) {
    CSettings c = new CSettings();
    VerifierOptions options = settings.verifierOptions().withC(c.common(settings));
    boolean orderly =
        EditorServer.serve(
            terminal.in(),
            terminal.out(),
            path -> Verifier.isC(path) ? options.withC(c.of(settings, path)) : options,
            Version.number(),
            complaint -> stop(terminal, ExitCode.BAD_INPUT, complaint));
    return orderly ? ExitCode.SUCCESS : ExitCode.REJECTED;
  }

  private static ExitCode print(Terminal terminal, String text) {
    terminal.out().print(text);
    return ExitCode.SUCCESS;
  }

  private static ExitCode stop(Terminal terminal, ExitCode code, String message) {
    return stop(terminal, code, List.of("vcgen: " + message));
  }

  private static ExitCode stop(Terminal terminal, ExitCode code, List<String> lines) {
    terminal.out().flush();
    lines.forEach(line -> terminal.err().println(Printable.of(line)));
    terminal.err().flush();
    return code;
  }
}
