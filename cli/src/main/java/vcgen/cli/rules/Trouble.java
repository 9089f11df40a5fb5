package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vcgen.cli.explain.Explanation;
import vcgen.cli.explain.Forms;
import vcgen.cli.result.Attachment;
import vcgen.encoding.Limit;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.Decided;
import vcgen.verifier.result.RulesResult;

/**
 * Why a claim is not verified.
 *
 * @param evidence a counterexample with its core, or the hypotheses that clash
 */
record Trouble(ClaimResult checked, String message, Optional<Attachment> evidence) {
  static List<Trouble> all(RulesResult rules) {
    return rules.claims().stream()
        .filter(ClaimResult::showsInconsistency)
        .findFirst()
        .map(
            one ->
                List.of(of(one, "the theory is inconsistent: no state meets all its invariants")))
        .orElseGet(
            () ->
                rules.claims().stream()
                    .filter(one -> !one.verified())
                    .map(one -> of(one, message(one)))
                    .toList());
  }

  private static Trouble of(ClaimResult checked, String message) {
    return new Trouble(checked, message, checked.evidence().map(Forms::attachment));
  }

  private static String message(ClaimResult checked) {
    Decided judged = checked.step();
    String name = checked.claim().name();
    if (checked.hypotheses().unsatisfiable()) {
      return name + " is vacuous: no state meets its hypotheses";
    }
    if (judged.has(Verdict.REFUTED)) {
      return checked.evidence().isPresent()
          ? name + " does not hold: " + checked.claim().words()
          : name
              + " does not hold; --explain "
              + judged.obligations(Verdict.REFUTED).get(0).name()
              + " shows why";
    }
    String what =
        judged.has(Verdict.UNDECIDED)
            ? judged.obligations(Verdict.UNDECIDED).get(0).name()
            : "whether " + name + " can apply";
    Limit limit =
        judged.outcomes().stream()
            .map(Outcome::limit)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(checked.hypotheses().limit());
    return what + " is undecided: " + remedy(limit);
  }

  private static String remedy(@Nullable Limit limit) {
    if (limit == Limit.RLIMIT) {
      return "Z3 used up its budget of work; raise --rlimit";
    }
    return limit == Limit.TIMEOUT
        ? "Z3 ran out of time; raise --timeout"
        : "Z3 gave up; try another --seed";
  }

  void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("message", message);
    if (evidence.isPresent()) {
      if (evidence.get() instanceof Explanation explanation) {
        json.writeStringField("obligation", explanation.obligation().name());
      }
      evidence.get().writeFields(json);
    }
  }
}
