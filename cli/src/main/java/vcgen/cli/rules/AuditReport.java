package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import vcgen.cli.html.HtmlPage;
import vcgen.cli.io.Printable;
import vcgen.cli.pipeline.Stats;
import vcgen.cli.report.Json;
import vcgen.cli.report.Words;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileVerdict;
import vcgen.invariants.theory.Defect;
import vcgen.verifier.result.Conclusion;
import vcgen.verifier.result.DefectResult;

/** The result of {@code --audit}, as text, JSON and HTML. */
record AuditReport(String theory, List<Entry> entries, Optional<Stats> stats) {
  /** A defect, with what became of each piece of its evidence. */
  record Entry(int number, DefectResult result) {
    Defect defect() {
      return result.defect();
    }

    List<Demonstration> demonstrations() {
      return result.trials().stream().map(Demonstration::of).toList();
    }

    ExitCode outcome() {
      return FileVerdict.of(result.shown())
          .exitCode()
          .max(FileVerdict.of(result.closed()).exitCode());
    }

    boolean shown() {
      return result.shown() == Conclusion.VERIFIED;
    }

    boolean closed() {
      return result.closed() == Conclusion.VERIFIED;
    }

    String status() {
      if (outcome() == ExitCode.UNDECIDED) {
        return "undecided";
      }
      return !shown() ? "not shown" : closed() ? "shown and closed" : "shown, but not closed";
    }

    String title() {
      return number + ". " + defect().name() + ": ";
    }
  }

  ExitCode outcome() {
    return entries.stream().map(Entry::outcome).reduce(ExitCode.SUCCESS, ExitCode::max);
  }

  void print(Output out) {
    out.line("The defects of theory " + theory + ", each tried as printed and as repaired:");
    int width =
        entries.stream().mapToInt(entry -> Printable.width(entry.defect().name())).max().orElse(0);
    for (Entry entry : entries) {
      String name =
          String.format(Locale.ROOT, "%4d  ", entry.number())
              + Printable.padded(entry.defect().name(), width + 2);
      out.verdict(name, entry.status(), entry.outcome(), "");
    }
    out.line("");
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
    page.explaining(
        entries.stream()
            .flatMap(entry -> entry.result().trials().stream())
            .map(trial -> trial.repaired().step().triple())
            .toList());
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
        String printed = "As printed: " + one.printed() + ".";
        one.picture()
            .ifPresentOrElse(
                picture -> page.evidence(printed, picture), () -> page.paragraph(printed));
        page.paragraph("Repaired: " + one.repaired() + ".");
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
