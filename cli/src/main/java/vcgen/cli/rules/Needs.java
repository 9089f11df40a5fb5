package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import vcgen.cli.io.Printable;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.verifier.result.Dependence;

/**
 * Which invariants each proof needs: a minimal set for each proved claim, leaving out an
 * invariant's use to show that it still holds itself.
 */
record Needs(List<Dependence> rows) implements Attachment {
  static final String HEADING =
      "the invariants that each proof needs, beyond each one's use to prove itself";

  static String text(Dependence row) {
    return (row.invariants().isEmpty() ? "none" : String.join(" ", row.invariants()))
        + (row.minimal() ? "" : " (at most; a limit was reached)");
  }

  @Override
  public List<String> lines() {
    int width = rows.stream().mapToInt(row -> row.claim().length()).max().orElse(0);
    List<String> lines = new ArrayList<>(List.of(HEADING + ":"));
    rows.forEach(row -> lines.add("  " + Printable.padded(row.claim(), width + 2) + text(row)));
    return lines;
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Json.objects(
        json,
        "needs",
        rows,
        row -> {
          json.writeStringField("name", row.claim());
          Json.strings(json, "invariants", row.invariants());
          json.writeBooleanField("minimal", row.minimal());
        });
  }
}
