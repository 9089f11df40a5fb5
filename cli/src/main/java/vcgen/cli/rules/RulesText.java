package vcgen.cli.rules;

import java.util.List;
import java.util.stream.Collectors;
import vcgen.cli.io.Printable;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileVerdict;
import vcgen.encoding.Verdict;
import vcgen.obligations.Obligation;
import vcgen.obligations.rules.Claim;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.RulesResult;

/**
 * The result of {@code --rules} as text: an overview, each claim, each failure, and the verdict.
 */
final class RulesText {
  private RulesText() {}

  static void print(Output out, RulesResult rules, List<Attachment> extras) {
    out.line("The rules of " + RulesWords.title(rules) + ":");
    out.indented(RulesWords.overview(rules));
    out.line("");
    int width =
        rules.claims().stream().mapToInt(one -> one.claim().name().length()).max().orElse(0);
    for (Claim.Group group : Claim.Group.values()) {
      out.line(group.label() + "s:");
      for (ClaimResult one : RulesWords.in(rules, group)) {
        verdict(
            out,
            "  " + Printable.padded(one.claim().name(), width + 2),
            one.conclusion(),
            "  " + detail(one));
      }
      out.line("");
    }
    for (Trouble trouble : Trouble.all(rules)) {
      out.verdict(
          "",
          "error",
          FileVerdict.of(trouble.checked().conclusion()).exitCode(),
          ": " + trouble.message());
      trouble.evidence().ifPresent(evidence -> out.indented(evidence.lines()));
      out.line("");
    }
    for (Attachment extra : extras) {
      extra.lines().forEach(out::line);
      out.line("");
    }
    verdict(
        out,
        RulesWords.title(rules) + ": ",
        rules.conclusion(),
        " (" + RulesWords.totals(rules) + ")");
  }

  private static void verdict(Output out, String before, Conclusion conclusion, String after) {
    FileVerdict verdict = FileVerdict.of(conclusion);
    out.verdict(before, verdict.label(), verdict.exitCode(), after);
  }

  private static String detail(ClaimResult one) {
    if (one.hypotheses().unsatisfiable()) {
      return "vacuous";
    }
    List<Obligation> refuted = one.step().obligations(Verdict.REFUTED);
    return refuted.isEmpty()
        ? one.claim().words()
        : refuted.stream()
            .map(obligation -> obligation.goal().fact().name())
            .collect(Collectors.joining(", ", "refuted: ", ""));
  }
}
