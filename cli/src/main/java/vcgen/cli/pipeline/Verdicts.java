package vcgen.cli.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.cli.result.FunctionSummary;
import vcgen.cli.result.Tally;
import vcgen.encoding.Answer;
import vcgen.frontend.derivation.Typing;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Program;

/** Decides the verdict of a file and of each of its functions. Only this says "verified". */
final class Verdicts {
  private Verdicts() {}

  static FileResult ofTyping(Program program, Typing typing, String theory, List<String> without) {
    List<Finding> findings =
        Stream.concat(program.warnings().stream(), typing.diagnostics().stream())
            .map(Finding::of)
            .toList();
    FileVerdict verdict =
        findings.stream().anyMatch(Finding::isError)
            ? FileVerdict.REJECTED
            : FileVerdict.WELL_TYPED;
    return new FileResult(
        program.source(), verdict, theory, without, Tally.NONE, List.of(), findings, List.of());
  }

  /**
   * The result once the solver has spoken.
   *
   * @param consistency whether the theory has a state; if not, its proofs show nothing
   */
  static FileResult ofProof(
      FileResult typed,
      Program program,
      List<Judged> all,
      Answer consistency,
      List<Finding> findings) {
    Map<String, List<Judged>> byFunction =
        all.stream().collect(Collectors.groupingBy(judged -> judged.triple().function()));
    List<FunctionSummary> functions = new ArrayList<>();
    for (Body body : program.bodies()) {
      List<Judged> own = byFunction.getOrDefault(body.name(), List.of());
      // A function's proof rests on the side conditions, which belong to no function.
      List<Judged> needed =
          Stream.concat(own.stream(), byFunction.getOrDefault("", List.of()).stream()).toList();
      functions.add(
          new FunctionSummary(body.name(), verdict(needed, consistency), own.size(), tally(own)));
    }
    FileVerdict verdict =
        typed.verdict() == FileVerdict.REJECTED ? FileVerdict.REJECTED : verdict(all, consistency);
    return new FileResult(
        typed.source(),
        verdict,
        typed.theory(),
        typed.without(),
        tally(all),
        functions,
        findings,
        typed.attachments());
  }

  private static FileVerdict verdict(List<Judged> triples, Answer consistency) {
    Tally tally = tally(triples);
    if (tally.refuted() > 0
        || consistency.unsatisfiable()
        || triples.stream().anyMatch(judged -> judged.triple().failure() != null)) {
      return FileVerdict.REJECTED;
    }
    return tally.proved() == tally.total() && consistency.satisfiable()
        ? FileVerdict.VERIFIED
        : FileVerdict.UNDECIDED;
  }

  private static Tally tally(List<Judged> triples) {
    return triples.stream().map(Judged::tally).reduce(Tally.NONE, Tally::plus);
  }
}
