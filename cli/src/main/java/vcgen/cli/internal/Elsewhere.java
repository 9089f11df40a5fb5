package vcgen.cli.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.frontend.source.Span;

/** The related places of a finding that lie in other files of its program. */
public record Elsewhere(List<Remote> places) implements Attachment {
  /** One of them. */
  public record Remote(String path, Span span, String message) {}

  @Override
  public List<String> lines() {
    return places.stream()
        .map(
            place ->
                place.path()
                    + ":"
                    + place.span().line()
                    + ":"
                    + place.span().column()
                    + ": note: "
                    + place.message())
        .toList();
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Json.objects(
        json,
        "elsewhere",
        places,
        place -> {
          json.writeStringField("path", place.path());
          json.writeNumberField("line", place.span().line());
          json.writeNumberField("column", place.span().column());
          json.writeNumberField("length", place.span().length());
          json.writeStringField("message", place.message());
        });
  }
}
