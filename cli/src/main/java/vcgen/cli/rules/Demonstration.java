package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import vcgen.cli.explain.Explainer;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.ExitCode;
import vcgen.encoding.Answer;
import vcgen.encoding.Verdict;
import vcgen.invariants.theory.Defect;

/**
 * What Z3 made of one probe of the audit.
 *
 * @param printed whether the sign is there with the defect in place
 * @param repaired whether it is gone without it
 * @param picture the counterexample or core that shows the sign
 */
record Demonstration(
    Defect.Evidence evidence, Half printed, Half repaired, Optional<Attachment> picture) {
  /** What one half came to: SUCCESS if it is as the defect claims. */
  record Half(ExitCode outcome, String words) {}

  static Demonstration of(
      Defect.Evidence evidence, Checked printed, Checked repaired, Explainer explainer) {
    String subject = evidence.subject();
    String name = repaired.claim().name();
    String given =
        evidence.assuming().isEmpty()
            ? ""
            : ", assuming only " + String.join(", ", evidence.assuming());
    boolean refuted = printed.judged().has(Verdict.REFUTED);
    boolean excluded = printed.hypotheses().unsatisfiable();
    Half proved =
        half(
            repaired,
            repaired.verified(),
            name + " is proved, and its premises can be met",
            name + " is not proved");
    return switch (evidence.sign()) {
      case BREAKS ->
          new Demonstration(
              evidence,
              half(printed, refuted, subject + " is refuted" + given, subject + " is not refuted"),
              proved,
              refuted ? Trouble.of(printed, explainer, true).evidence() : Optional.empty());
      case EXCLUDES ->
          new Demonstration(
              evidence,
              half(
                  printed,
                  excluded,
                  "no state meets the premises of " + subject + given,
                  subject + " is not ruled out"),
              proved,
              excluded ? Trouble.of(printed, explainer, true).evidence() : Optional.empty());
      case TAUTOLOGY ->
          new Demonstration(
              evidence,
              half(
                  printed,
                  printed.verified(),
                  subject + " is proved from no hypothesis at all",
                  subject + " is no tautology"),
              half(
                  repaired,
                  repaired.judged().has(Verdict.REFUTED),
                  "there are states that " + subject + " rules out",
                  subject + " is still a tautology"),
              Optional.empty());
    };
  }

  private static Half half(Checked checked, boolean asClaimed, String yes, String no) {
    if (asClaimed) {
      return new Half(ExitCode.SUCCESS, yes);
    }
    boolean open =
        checked.judged().has(Verdict.UNDECIDED)
            || checked.hypotheses().status() == Answer.Status.UNKNOWN;
    return open
        ? new Half(
            ExitCode.UNDECIDED,
            checked.claim().name() + " is undecided; raise --rlimit or --timeout")
        : new Half(ExitCode.REJECTED, no);
  }

  ExitCode outcome() {
    return printed.outcome().max(repaired.outcome());
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("as printed: " + printed.words()));
    picture.ifPresent(
        shown -> shown.lines().forEach(line -> lines.add(line.isEmpty() ? "" : "  " + line)));
    lines.add("repaired: " + repaired.words());
    return lines;
  }

  void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("sign", evidence.sign().name().toLowerCase(Locale.ROOT));
    json.writeStringField("subject", evidence.subject());
    json.writeStringField("printed", printed.words());
    json.writeStringField("repaired", repaired.words());
    if (picture.isPresent()) {
      picture.get().writeFields(json);
    }
  }
}
