package vcgen.cli.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.cli.explain.Forms;
import vcgen.cli.options.Setting;
import vcgen.cli.options.Settings;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.explorer.Exploration;
import vcgen.frontend.program.Program;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;
import vcgen.verifier.internal.RunSearch;
import vcgen.verifier.result.Issue;

/**
 * Puts the explorer's runs into a file's result.
 *
 * @deprecated use {@link Verifier#explore} and {@link VerifierOptions#withRuns}
 */
@Deprecated
public final class Runs {
  private Runs() {}

  public static FileResult explore(Program program, Settings settings) {
    Exploration found = RunSearch.explore(program, settings.verifierOptions());
    List<Finding> findings =
        Stream.concat(
                program.warnings().stream().map(Finding::of),
                RunSearch.issues(found).stream().map(Forms::of))
            .toList();
    FileVerdict verdict =
        findings.stream().anyMatch(Finding::isError)
            ? FileVerdict.REJECTED
            : FileVerdict.NO_FAULT_FOUND;
    return FileResult.of(program.source(), verdict, findings).with(new Coverage(found));
  }

  public static FileResult attach(FileResult result, Program program, Settings settings) {
    if (result.verdict() != FileVerdict.REJECTED) {
      return result;
    }
    RunSearch.Attached attached =
        RunSearch.attach(
            result.findings().stream().map(Runs::bare).toList(),
            program,
            settings.has(Setting.ASSUME_NON_NULL));
    List<Finding> findings = new ArrayList<>(result.findings());
    for (int i = 0; i < findings.size(); i++) {
      for (Attachment run : Forms.of(attached.issues().get(i)).attachments()) {
        findings.set(i, findings.get(i).with(run));
      }
    }
    return attached.exploration().runs().isEmpty()
        ? result.with(new Coverage(attached.exploration()))
        : result.withFindings(findings);
  }

  private static Issue bare(Finding f) {
    return new Issue(
        f.severity(),
        f.code(),
        f.span(),
        f.message(),
        f.related(),
        f.rule(),
        f.help(),
        f.obligation(),
        List.of());
  }
}
