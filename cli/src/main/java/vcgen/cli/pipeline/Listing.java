package vcgen.cli.pipeline;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.Tally;
import vcgen.obligations.Obligation;

/** What {@code --obligations} prints. */
record Listing(List<Obligation> obligations) implements Attachment {
  static FileResult of(FileResult typed, Lowered lowered) {
    List<Obligation> all =
        lowered.triples().stream().flatMap(triple -> triple.obligations().stream()).toList();
    return new FileResult(
        typed.source(),
        typed.verdict(),
        typed.theory(),
        typed.without(),
        new Tally(all.size(), 0, 0, 0),
        List.of(),
        typed.findings(),
        List.of(new Listing(all)));
  }

  @Override
  public List<String> lines() {
    return obligations.stream().map(Obligation::name).toList();
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Json.objects(
        json,
        "listing",
        obligations,
        obligation -> {
          json.writeStringField("name", obligation.name());
          json.writeStringField("kind", obligation.kind().label());
        });
  }
}
