package vcgen.cli.pipeline;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.obligations.Obligation;
import vcgen.obligations.Triple;

/** What {@code --obligations} prints. */
record Listing(List<Obligation> obligations) implements Attachment {
  static Listing of(List<Triple> triples) {
    return new Listing(triples.stream().flatMap(triple -> triple.obligations().stream()).toList());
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
