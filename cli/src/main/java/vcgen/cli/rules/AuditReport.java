package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import vcgen.cli.html.HtmlPage;
import vcgen.cli.pipeline.Stats;
import vcgen.cli.report.Json;
import vcgen.cli.report.Words;
import vcgen.cli.result.ExitCode;
import vcgen.invariants.theory.Defect;

/** The result of {@code --audit}, as text, JSON and HTML. */
record AuditReport(String theory, List<Entry> entries, Optional<Stats> stats) {
  /** A defect, with what became of each piece of its evidence. */
  record Entry(int number, Defect defect, List<Demonstration> demonstrations) {
    ExitCode outcome() {
      return demonstrations.stream()
          .map(Demonstration::outcome)
          .reduce(ExitCode.SUCCESS, ExitCode::max);
    }

    boolean shown() {
      return demonstrations.stream().allMatch(one -> one.printed().outcome() == ExitCode.SUCCESS);
    }

    boolean closed() {
      return demonstrations.stream().allMatch(one -> one.repaired().outcome() == ExitCode.SUCCESS);
    }

    String status() {
      if (outcome() == ExitCode.UNDECIDED) {
        return "undecided";
      }
      return !shown() ? "not shown" : closed() ? "shown and closed" : "shown, but not closed";
    }

    String title() {
      return number + ". " + defect.name() + ": ";
    }
  }

  ExitCode outcome() {
    return entries.stream().map(Entry::outcome).reduce(ExitCode.SUCCESS, ExitCode::max);
  }

  void print(Output out) {
    for (Entry entry : entries) {
      out.verdict(entry.title(), entry.status(), entry.outcome(), "");
      out.indented(
          List.of("defect: " + entry.defect().words(), "repair: " + entry.defect().repair()));
      entry.demonstrations().forEach(one -> out.indented(one.lines()));
      out.line("");
    }
    stats.ifPresent(counts -> counts.lines().forEach(out::line));
    out.line(summary());
  }

  void writeFields(JsonGenerator json) throws IOException {
    json.writeNumberField("version", 1);
    json.writeStringField("theory", theory);
    Json.objects(
        json,
        "defects",
        entries,
        entry -> {
          json.writeStringField("name", entry.defect().name());
          json.writeBooleanField("shown", entry.shown());
          json.writeBooleanField("closed", entry.closed());
          json.writeNumberField("number", entry.number());
          json.writeStringField("defect", entry.defect().words());
          json.writeStringField("repair", entry.defect().repair());
          Json.objects(json, "evidence", entry.demonstrations(), one -> one.writeFields(json));
        });
    if (stats.isPresent()) {
      stats.get().writeFields(json);
    }
  }

  String html() {
    HtmlPage page = new HtmlPage(summary());
    page.table(
        List.of("", "name", "defect", "repair", "result"),
        entries.stream()
            .map(
                entry ->
                    List.of(
                        String.valueOf(entry.number()),
                        entry.defect().name(),
                        entry.defect().words(),
                        entry.defect().repair(),
                        entry.status()))
            .toList());
    for (Entry entry : entries) {
      page.heading(entry.title() + entry.status()).paragraph(entry.defect().words() + ".");
      for (Demonstration one : entry.demonstrations()) {
        String printed = "As printed: " + one.printed().words() + ".";
        one.picture()
            .ifPresentOrElse(
                picture -> page.evidence(printed, picture), () -> page.paragraph(printed));
        page.paragraph("Repaired: " + one.repaired().words() + ".");
      }
    }
    return page.render();
  }

  private String summary() {
    long settled = entries.stream().filter(entry -> entry.outcome() == ExitCode.SUCCESS).count();
    return "theory "
        + theory
        + ": "
        + settled
        + " of "
        + Words.count(entries.size(), "defect")
        + " shown, and closed by the repair";
  }
}
