package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BinaryOperator;
import vcgen.cli.explain.Forms;
import vcgen.cli.result.Attachment;
import vcgen.invariants.theory.Defect;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.DefectResult;

/**
 * One trial of the audit, in words.
 *
 * @param picture the counterexample or core that shows the sign
 */
record Demonstration(
    Defect.Evidence evidence, String printed, String repaired, Optional<Attachment> picture) {
  static Demonstration of(DefectResult.Trial trial) {
    Defect.Evidence evidence = trial.sign();
    String subject = evidence.subject();
    String name = trial.repaired().claim().name();
    String given =
        evidence.assuming().isEmpty()
            ? ""
            : ", assuming only " + String.join(", ", evidence.assuming());
    BinaryOperator<String> shown = (yes, no) -> words(trial.shown(), trial.printed(), yes, no);
    BinaryOperator<String> closed = (yes, no) -> words(trial.closed(), trial.repaired(), yes, no);
    String printed =
        switch (evidence.sign()) {
          case BREAKS -> shown.apply(subject + " is refuted" + given, subject + " is not refuted");
          case EXCLUDES ->
              shown.apply(
                  "no state meets the premises of " + subject + given,
                  subject + " is not ruled out");
          case TAUTOLOGY ->
              shown.apply(
                  subject + " is proved from no hypothesis at all", subject + " is no tautology");
        };
    String repaired =
        switch (evidence.sign()) {
          case BREAKS, EXCLUDES ->
              closed.apply(
                  name + " is proved, and its premises can be met", name + " is not proved");
          case TAUTOLOGY ->
              closed.apply(
                  "there are states that " + subject + " rules out",
                  subject + " is still a tautology");
        };
    return new Demonstration(
        evidence, printed, repaired, trial.printed().evidence().map(Forms::attachment));
  }

  private static String words(Conclusion conclusion, ClaimResult result, String yes, String no) {
    return switch (conclusion) {
      case VERIFIED -> yes;
      case UNDECIDED -> result.claim().name() + " is undecided; raise --rlimit or --timeout";
      default -> no;
    };
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("as printed: " + printed));
    picture.ifPresent(
        shown -> shown.lines().forEach(line -> lines.add(line.isEmpty() ? "" : "  " + line)));
    lines.add("repaired: " + repaired);
    return lines;
  }

  void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("sign", evidence.sign().name().toLowerCase(Locale.ROOT));
    json.writeStringField("subject", evidence.subject());
    json.writeStringField("printed", printed);
    json.writeStringField("repaired", repaired);
    if (picture.isPresent()) {
      picture.get().writeFields(json);
    }
  }
}
