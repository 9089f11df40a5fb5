package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.cli.explain.Explainer;
import vcgen.cli.explain.Explanation;
import vcgen.cli.pipeline.Judged;
import vcgen.cli.result.Attachment;
import vcgen.encoding.Limit;
import vcgen.encoding.Outcome;
import vcgen.encoding.Verdict;

/**
 * Why a claim is not verified.
 *
 * @param evidence a counterexample with its core, or the hypotheses that clash
 */
record Trouble(Checked checked, String message, Optional<Attachment> evidence) {
  /** One change can break dozens of rules in the same way, and each picture takes a search. */
  private static final int MOST_EXPLAINED = 6;

  static List<Trouble> all(List<Checked> all, Explainer explainer) {
    Optional<Checked> inconsistent = all.stream().filter(Checked::showsInconsistency).findFirst();
    if (inconsistent.isPresent()) {
      Checked checked = inconsistent.get();
      return List.of(
          new Trouble(
              checked,
              "the theory is inconsistent: no state meets all its invariants",
              clash(checked, explainer)));
    }
    List<Checked> failed = all.stream().filter(one -> !one.verified()).toList();
    return explainer.each(
        IntStream.range(0, failed.size()).boxed().toList(),
        i -> of(failed.get(i), explainer, i < MOST_EXPLAINED));
  }

  static Trouble of(Checked checked, Explainer explainer, boolean explained) {
    Judged judged = checked.judged();
    String name = checked.claim().name();
    if (checked.hypotheses().unsatisfiable()) {
      return new Trouble(
          checked,
          name + " is vacuous: no state meets its hypotheses",
          explained ? clash(checked, explainer) : Optional.empty());
    }
    if (judged.has(Verdict.REFUTED)) {
      return explained
          ? new Trouble(
              checked,
              name + " does not hold: " + checked.claim().words(),
              explainer.failure(judged.triple(), judged.outcomes()).map(Attachment.class::cast))
          : new Trouble(
              checked,
              name
                  + " does not hold; --explain "
                  + judged.obligations(Verdict.REFUTED).get(0).name()
                  + " shows why",
              Optional.empty());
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
    return new Trouble(checked, what + " is undecided: " + remedy(limit), Optional.empty());
  }

  private static Optional<Attachment> clash(Checked checked, Explainer explainer) {
    return explainer.contradiction(checked.claim().hypotheses()).map(Attachment.class::cast);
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
