package vcgen.cli.pipeline;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.frontend.derivation.Derivation;
import vcgen.frontend.derivation.Outline;

/** What {@code --derivation} prints. */
record ProofOutline(List<Derivation> derivations) implements Attachment {
  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Derivation derivation : derivations) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.add(derivation.body().name() + ":");
      lines.addAll(Outline.lines(derivation));
    }
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Json.objects(
        json,
        "derivation",
        derivations,
        derivation -> {
          json.writeStringField("function", derivation.body().name());
          Json.strings(json, "outline", Outline.lines(derivation));
        });
  }
}
