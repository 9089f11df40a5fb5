package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.cli.explain.Explainer;
import vcgen.cli.io.Printable;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.encoding.Cores;
import vcgen.encoding.Limits;
import vcgen.encoding.UnsatCore;
import vcgen.invariants.formula.Domains;
import vcgen.invariants.query.Fact;

/**
 * Which invariants each proof needs: a minimal set for each proved claim, leaving out an
 * invariant's use to show that it still holds itself.
 */
record Needs(List<Row> rows) implements Attachment {
  static final String HEADING =
      "the invariants that each proof needs, beyond each one's use to prove itself";

  /** The table bears on no verdict, so none of its many queries is worth a long wait. */
  private static final int SHARE = 5;

  /** The invariants of one claim; unless minimal, a limit kept some from being ruled out. */
  record Row(String claim, List<String> invariants, boolean minimal) {
    String text() {
      return (invariants.isEmpty() ? "none" : String.join(" ", invariants))
          + (minimal ? "" : " (at most; a limit was reached)");
    }
  }

  static Needs of(List<Checked> all, Explainer explainer, Limits limits) {
    return new Needs(
        explainer.each(all.stream().filter(Checked::verified).toList(), one -> row(one, limits)));
  }

  private static Row row(Checked checked, Limits limits) {
    List<Fact> invariants = checked.claim().invariants();
    List<Fact> candidates = new ArrayList<>(invariants);
    candidates.add(checked.claim().violation());
    Optional<UnsatCore> core = Cores.any(Domains.OPEN, candidates, limits.share(SHARE));
    List<Fact> members = core.map(UnsatCore::members).orElse(invariants);
    return new Row(
        checked.claim().name(),
        invariants.stream().filter(members::contains).map(Fact::name).toList(),
        core.map(UnsatCore::minimal).orElse(false));
  }

  @Override
  public List<String> lines() {
    int width = rows.stream().mapToInt(row -> row.claim().length()).max().orElse(0);
    List<String> lines = new ArrayList<>(List.of(HEADING + ":"));
    rows.forEach(row -> lines.add("  " + Printable.padded(row.claim(), width + 2) + row.text()));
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
