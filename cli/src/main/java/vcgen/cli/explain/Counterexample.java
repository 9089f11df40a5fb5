package vcgen.cli.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.verifier.evidence.Witness;

/**
 * A smallest state from which a step breaks an obligation.
 *
 * @param after the state that the step leads to, unless it faults or changes nothing
 * @param remarks what holds in both, such as which of a rule's parameters are equal
 */
public record Counterexample(Snapshot before, Optional<Snapshot> after, List<String> remarks)
    implements Attachment {
  static Counterexample of(Witness witness) {
    return new Counterexample(
        Snapshot.of(witness.before()), witness.after().map(Snapshot::of), witness.remarks());
  }

  /** What to call the first state. */
  public String firstHeading() {
    return after.isPresent() ? "before" : "at this step";
  }

  @Override
  public List<String> lines() {
    List<String> lines =
        new ArrayList<>(
            after
                .map(state -> Drawing.of(before, state))
                .orElseGet(() -> Drawing.of(firstHeading(), before)));
    lines.addAll(remarks);
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("counterexample");
    before.write(json, "before");
    if (after.isPresent()) {
      after.get().write(json, "after");
    }
    Json.strings(json, "remarks", remarks);
    Json.strings(json, "drawing", lines());
    json.writeEndObject();
  }
}
