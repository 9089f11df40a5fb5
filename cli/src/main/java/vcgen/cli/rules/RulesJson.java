package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.encoding.Verdict;
import vcgen.obligations.Obligation;
import vcgen.verifier.result.ClaimResult;
import vcgen.verifier.result.RulesResult;

/** The result of {@code --rules} as JSON. */
final class RulesJson {
  private RulesJson() {}

  static void write(JsonGenerator json, RulesResult rules, List<Attachment> extras)
      throws IOException {
    json.writeNumberField("version", 1);
    json.writeStringField("theory", rules.theory());
    Json.strings(json, "without", rules.without());
    json.writeStringField("verdict", RulesWords.label(rules.conclusion()));
    Map<ClaimResult, Trouble> troubles = new IdentityHashMap<>();
    Trouble.all(rules).forEach(trouble -> troubles.put(trouble.checked(), trouble));
    Json.objects(
        json,
        "rules",
        rules.claims(),
        one -> {
          json.writeStringField("name", one.claim().name());
          json.writeStringField("verdict", RulesWords.label(one.conclusion()));
          json.writeStringField("group", one.claim().group().label());
          json.writeStringField("says", one.claim().words());
          json.writeBooleanField("satisfiable", one.hypotheses().satisfiable());
          json.writeNumberField("obligations", one.step().score().total());
          Json.strings(json, "refuted", names(one, Verdict.REFUTED));
          Json.strings(json, "undecided", names(one, Verdict.UNDECIDED));
          Trouble trouble = troubles.get(one);
          if (trouble != null) {
            trouble.writeFields(json);
          }
        });
    for (Attachment extra : extras) {
      extra.writeFields(json);
    }
  }

  private static List<String> names(ClaimResult one, Verdict verdict) {
    return one.step().obligations(verdict).stream().map(Obligation::name).toList();
  }
}
