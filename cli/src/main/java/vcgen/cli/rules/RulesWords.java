package vcgen.cli.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import vcgen.cli.report.Words;
import vcgen.cli.result.FileVerdict;
import vcgen.obligations.rules.Claim;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.RulesResult;
import vcgen.verifier.result.Score;

/** The phrases that the forms of the {@code --rules} report share. */
final class RulesWords {
  private RulesWords() {}

  static String title(RulesResult rules) {
    return "theory " + Words.theory(rules.theory(), rules.without());
  }

  static String label(Conclusion conclusion) {
    return FileVerdict.of(conclusion).label();
  }

  static String totals(RulesResult rules) {
    Score score = Score.of(rules.steps());
    String groups =
        Arrays.stream(Claim.Group.values())
            .map(group -> Words.count(in(rules, group).size(), group.label()))
            .collect(Collectors.joining(", "));
    return groups
        + "; "
        + Words.count(score.total(), "obligation")
        + (rules.conclusion() == Conclusion.VERIFIED ? " proved" : "")
        + (score.refuted() > 0 ? ", " + score.refuted() + " refuted" : "")
        + (score.undecided() > 0 ? ", " + score.undecided() + " undecided" : "");
  }

  /** Which claims are not verified, or that all are. */
  static List<String> overview(RulesResult rules) {
    List<String> lines = new ArrayList<>();
    long verified = rules.claims().stream().filter(ClaimResult::verified).count();
    lines.add(
        verified
            + " of "
            + Words.count(rules.claims().size(), "claim")
            + " proved for all programs");
    for (Conclusion conclusion : List.of(Conclusion.REJECTED, Conclusion.UNDECIDED)) {
      List<String> names =
          rules.claims().stream()
              .filter(one -> one.conclusion() == conclusion)
              .map(one -> one.claim().name())
              .toList();
      if (!names.isEmpty()) {
        lines.add(label(conclusion) + ": " + String.join(", ", names));
      }
    }
    return lines;
  }

  static List<ClaimResult> in(RulesResult rules, Claim.Group group) {
    return rules.claims().stream().filter(one -> one.claim().group() == group).toList();
  }
}
