package vcgen.cli.pipeline;

import java.util.List;
import java.util.stream.Stream;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.cli.result.Tally;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.program.Program;

/** Decides the verdict of a file and of each of its functions. */
final class Verdicts {
  private Verdicts() {}

  static FileResult ofTyping(Program program, Typing typing, String theory) {
    List<Finding> findings =
        Stream.concat(program.warnings().stream(), typing.diagnostics().stream())
            .map(Finding::of)
            .toList();
    FileVerdict verdict =
        findings.stream().anyMatch(Finding::isError)
            ? FileVerdict.REJECTED
            : FileVerdict.WELL_TYPED;
    return new FileResult(
        program.source(), verdict, theory, Tally.NONE, List.of(), findings, List.of());
  }
}
