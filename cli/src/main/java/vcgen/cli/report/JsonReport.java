package vcgen.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.Finding;
import vcgen.cli.result.FunctionSummary;
import vcgen.cli.result.Tally;
import vcgen.frontend.source.Span;
import vcgen.verifier.result.Caveat;

/** The report for programs. docs/cli.md lists its fields. */
final class JsonReport {
  private JsonReport() {}

  static void write(JsonGenerator json, List<FileResult> results) throws IOException {
    json.writeNumberField("version", 1);
    Json.objects(json, "files", results, result -> file(json, result));
  }

  private static void file(JsonGenerator json, FileResult result) throws IOException {
    json.writeStringField("path", result.path());
    json.writeStringField("verdict", result.verdict().label());
    json.writeStringField("theory", result.theory());
    Json.strings(json, "without", result.without());
    tally(json, result.obligations());
    Json.objects(
        json,
        "functions",
        result.functions(),
        function -> {
          json.writeStringField("name", function.name());
          json.writeStringField("verdict", function.verdict().label());
          json.writeNumberField("triples", function.steps());
          tally(json, function.obligations());
        });
    structures(json, result);
    Json.objects(json, "diagnostics", result.findings(), finding -> finding(json, finding));
    for (Attachment attachment : result.attachments()) {
      attachment.writeFields(json);
    }
  }

  static void structures(JsonGenerator json, FileResult result) throws IOException {
    Json.objects(
        json,
        "structures",
        result.structures(),
        structure -> {
          json.writeStringField("name", structure.name());
          json.writeStringField("verdict", structure.verdict().label());
          json.writeBooleanField("foreign", structure.foreign());
          json.writeStringField("theory", structure.theory());
          tally(json, structure.obligations());
          Json.strings(
              json,
              "functions",
              structure.functions().stream().map(FunctionSummary::name).toList());
          caveats(json, "assumptions", structure.assumptions());
          caveats(json, "reasons", structure.reasons());
        });
  }

  private static void caveats(JsonGenerator json, String name, List<Caveat> caveats)
      throws IOException {
    Json.objects(
        json,
        name,
        caveats,
        caveat -> {
          json.writeStringField("kind", caveat.kind());
          json.writeStringField("message", caveat.message());
          json.writeNumberField("line", caveat.span() == null ? 1 : caveat.span().line());
        });
  }

  private static void tally(JsonGenerator json, Tally tally) throws IOException {
    json.writeObjectFieldStart("obligations");
    json.writeNumberField("total", tally.total());
    json.writeNumberField("proved", tally.proved());
    json.writeNumberField("refuted", tally.refuted());
    json.writeNumberField("undecided", tally.undecided());
    json.writeEndObject();
  }

  private static void finding(JsonGenerator json, Finding finding) throws IOException {
    json.writeStringField("severity", finding.severityLabel());
    json.writeStringField("code", finding.code());
    place(json, finding.place(), finding.message());
    Json.optional(json, "rule", finding.rule());
    Json.optional(json, "help", finding.help());
    Json.objects(
        json,
        "related",
        finding.related(),
        related -> place(json, related.span(), related.message()));
    evidence(json, finding);
  }

  /** The fields that SARIF carries too, as properties. */
  static void evidence(JsonGenerator json, Finding finding) throws IOException {
    Json.optional(json, "obligation", finding.obligation());
    for (Attachment attachment : finding.attachments()) {
      attachment.writeFields(json);
    }
  }

  private static void place(JsonGenerator json, Span span, String message) throws IOException {
    json.writeNumberField("line", span.line());
    json.writeNumberField("column", span.column());
    json.writeNumberField("length", span.length());
    json.writeStringField("message", message);
  }
}
