package vcgen.cli.explore;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import vcgen.cli.result.Attachment;
import vcgen.explorer.Bounds;
import vcgen.explorer.Exploration;

/** How far a search went, which is all that its silence is worth. */
public record Coverage(Exploration exploration) implements Attachment {
  @Override
  public List<String> lines() {
    Bounds bounds = exploration.bounds();
    String line =
        String.format(
            Locale.ROOT,
            "explored %,d states within --threads %d --nodes %d --states %d",
            exploration.states(),
            bounds.threads(),
            bounds.nodes(),
            bounds.states());
    return exploration.exhausted()
        ? List.of(
            line, "the search stopped at the limit on states; raise it with --explore --states N")
        : List.of(line);
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("exploration");
    json.writeNumberField("threads", exploration.bounds().threads());
    json.writeNumberField("nodes", exploration.bounds().nodes());
    json.writeNumberField("maxStates", exploration.bounds().states());
    json.writeNumberField("states", exploration.states());
    json.writeBooleanField("exhausted", exploration.exhausted());
    json.writeEndObject();
  }
}
