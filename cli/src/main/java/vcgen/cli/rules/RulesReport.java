package vcgen.cli.rules;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import vcgen.cli.explain.Selection;
import vcgen.cli.html.HtmlPage;
import vcgen.cli.io.Printable;
import vcgen.cli.report.Json;
import vcgen.cli.report.Words;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Tally;
import vcgen.encoding.Verdict;
import vcgen.obligations.Obligation;
import vcgen.obligations.rules.Claim;

/**
 * The result of {@code --rules}, as text, JSON and HTML.
 *
 * @param extras what further options asked for
 */
record RulesReport(
    String theory,
    List<String> without,
    List<Checked> claims,
    List<Trouble> troubles,
    List<Attachment> extras) {
  FileVerdict verdict() {
    Set<FileVerdict> verdicts = claims.stream().map(Checked::verdict).collect(Collectors.toSet());
    if (verdicts.contains(FileVerdict.REJECTED)) {
      return FileVerdict.REJECTED;
    }
    return verdicts.contains(FileVerdict.UNDECIDED) ? FileVerdict.UNDECIDED : FileVerdict.VERIFIED;
  }

  void print(Output out) {
    int width = claims.stream().mapToInt(one -> one.claim().name().length()).max().orElse(0);
    for (Claim.Group group : Claim.Group.values()) {
      out.line(group.label() + "s:");
      for (Checked one : in(group)) {
        out.verdict(
            "  " + Printable.padded(one.claim().name(), width + 2),
            one.verdict().label(),
            one.verdict().exitCode(),
            "  " + detail(one));
      }
      out.line("");
    }
    for (Trouble trouble : troubles) {
      out.verdict("", "error", trouble.checked().verdict().exitCode(), ": " + trouble.message());
      trouble.evidence().ifPresent(evidence -> out.indented(evidence.lines()));
      out.line("");
    }
    for (Attachment extra : extras) {
      extra.lines().forEach(out::line);
      out.line("");
    }
    out.verdict(title() + ": ", verdict().label(), verdict().exitCode(), " (" + totals() + ")");
  }

  void writeFields(JsonGenerator json) throws IOException {
    json.writeNumberField("version", 1);
    json.writeStringField("theory", theory);
    Json.strings(json, "without", without);
    json.writeStringField("verdict", verdict().label());
    Json.objects(
        json,
        "rules",
        claims,
        one -> {
          json.writeStringField("name", one.claim().name());
          json.writeStringField("verdict", one.verdict().label());
          json.writeStringField("group", one.claim().group().label());
          json.writeStringField("says", one.claim().words());
          json.writeBooleanField("satisfiable", one.hypotheses().satisfiable());
          json.writeNumberField("obligations", one.judged().tally().total());
          Json.strings(json, "refuted", names(one, Verdict.REFUTED));
          Json.strings(json, "undecided", names(one, Verdict.UNDECIDED));
          for (Trouble trouble : troubles) {
            if (trouble.checked() == one) {
              trouble.writeFields(json);
            }
          }
        });
    for (Attachment extra : extras) {
      extra.writeFields(json);
    }
  }

  String html(Needs needs) {
    HtmlPage page = new HtmlPage(title() + ": " + verdict().label()).paragraph(totals());
    for (Trouble trouble : troubles) {
      trouble
          .evidence()
          .ifPresentOrElse(
              evidence -> page.evidence(trouble.message(), evidence),
              () -> page.paragraph(trouble.message()));
    }
    Map<String, String> needed =
        needs.rows().stream().collect(Collectors.toMap(Needs.Row::claim, Needs.Row::text));
    page.heading("Claims").paragraph("The last column has " + Needs.HEADING + ".");
    page.table(
        List.of("name", "says", "verdict", "needs"),
        claims.stream()
            .map(
                one ->
                    List.of(
                        one.claim().name(),
                        one.claim().words(),
                        one.verdict().label(),
                        needed.getOrDefault(one.claim().name(), "")))
            .toList());
    page.heading("Obligations")
        .grid(
            claims.stream().map(one -> one.claim().triple()).toList(),
            claims.stream().map(one -> one.judged().outcomes()).toList());
    extras.stream()
        .filter(Selection.class::isInstance)
        .forEach(chosen -> page.evidence("--explain", chosen));
    return page.render();
  }

  private String title() {
    return "theory " + Words.theory(theory, without);
  }

  private String totals() {
    Tally tally = claims.stream().map(one -> one.judged().tally()).reduce(Tally.NONE, Tally::plus);
    String groups =
        Arrays.stream(Claim.Group.values())
            .map(group -> Words.count(in(group).size(), group.label()))
            .collect(Collectors.joining(", "));
    return groups
        + "; "
        + Words.count(tally.total(), "obligation")
        + (verdict() == FileVerdict.VERIFIED ? " proved" : "")
        + (tally.refuted() > 0 ? ", " + tally.refuted() + " refuted" : "")
        + (tally.undecided() > 0 ? ", " + tally.undecided() + " undecided" : "");
  }

  private List<Checked> in(Claim.Group group) {
    return claims.stream().filter(one -> one.claim().group() == group).toList();
  }

  private static String detail(Checked one) {
    if (one.hypotheses().unsatisfiable()) {
      return "vacuous";
    }
    List<Obligation> refuted = one.judged().obligations(Verdict.REFUTED);
    return refuted.isEmpty()
        ? one.claim().words()
        : refuted.stream()
            .map(obligation -> obligation.goal().fact().name())
            .collect(Collectors.joining(", ", "refuted: ", ""));
  }

  private static List<String> names(Checked one, Verdict verdict) {
    return one.judged().obligations(verdict).stream().map(Obligation::name).toList();
  }
}
