package vcgen.cli.pipeline;

import java.util.function.Function;
import vcgen.cli.io.Input;
import vcgen.cli.io.Progress;
import vcgen.cli.options.Mode;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.options.UsageException;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.frontend.Frontend;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.inference.TypeChecker;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.SourceDecoder;
import vcgen.invariants.theory.TheoryException;

/** From a file to its verdict, as one straight sequence. Several threads may share it. */
public final class Pipeline implements AutoCloseable {
  private final Settings commandLine;
  private final TheoryChoice theories = new TheoryChoice();

  public Pipeline(Settings commandLine, Progress progress) {
    this.commandLine = commandLine;
  }

  FileResult run(Input input) {
    return run(input, source -> commandLine);
  }

  /**
   * Judges one file. Whatever is wrong with the file, or goes wrong on it, is in the result.
   *
   * @param settingsFor the options for the file, once its text is known
   * @throws TheoryException if those options name a theory that cannot be used
   */
  public FileResult run(Input input, Function<Source, Settings> settingsFor) {
    Source source = new Source(input.path(), "");
    try {
      source = SourceDecoder.decode(input.path(), input.read());
      return judge(source, settingsFor.apply(source));
    } catch (Input.UnreadableException e) {
      return FileResult.failure(
          source, FileVerdict.INVALID, Finding.INPUT, "cannot read it: " + e.getMessage());
    } catch (InputException e) {
      return FileResult.of(
          source, FileVerdict.INVALID, e.diagnostics().stream().map(Finding::of).toList());
    } catch (TheoryException | UsageException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      return FileResult.failure(
          source,
          FileVerdict.FAILED,
          Finding.INTERNAL,
          "vcgen failed on this file: " + Faults.describe(e));
    }
  }

  private FileResult judge(Source source, Settings settings) {
    Program program = Frontend.parse(source);
    boolean assumeNonNull = settings.has(Setting.ASSUME_NON_NULL);
    Typing typing =
        TypeChecker.check(
            program, new TypeChecker.Options(assumeNonNull, theories.allowsDeferred(settings)));
    FileResult typed =
        Verdicts.ofTyping(program, typing, TheoryChoice.name(settings, typing.needsDeferred()));
    if (settings.mode() == Mode.CHECK) {
      return typed;
    }
    return typed.with(new ProofOutline(typing.derivations()));
  }

  @Override
  public void close() {}
}
