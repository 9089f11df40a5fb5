package vcgen.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.source.Span;

/** SARIF 2.1.0, so that findings appear in code review. */
final class SarifReport {
  private record Located(FileResult file, Finding finding) {}

  private final JsonGenerator json;

  private SarifReport(JsonGenerator json) {
    this.json = json;
  }

  static void write(JsonGenerator json, List<FileResult> results) throws IOException {
    json.writeStringField("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json.writeStringField("version", "2.1.0");
    Json.objects(json, "runs", List.of(results), new SarifReport(json)::run);
  }

  private void run(List<FileResult> files) throws IOException {
    List<Located> all =
        files.stream()
            .flatMap(file -> file.findings().stream().map(finding -> new Located(file, finding)))
            .toList();
    tool(all.stream().map(located -> located.finding().code()).distinct().sorted().toList());
    json.writeStringField("columnKind", "unicodeCodePoints");
    boolean ran = files.stream().noneMatch(file -> file.verdict() == FileVerdict.FAILED);
    Json.objects(
        json, "invocations", List.of(ran), ok -> json.writeBooleanField("executionSuccessful", ok));
    Json.objects(json, "artifacts", files, this::artifact);
    Json.objects(json, "results", all, located -> result(located.file().path(), located.finding()));
  }

  private void tool(List<String> codes) throws IOException {
    json.writeObjectFieldStart("tool");
    json.writeObjectFieldStart("driver");
    json.writeStringField("name", "vcgen");
    json.writeStringField("version", Version.number());
    Json.objects(
        json,
        "rules",
        codes,
        code -> {
          json.writeStringField("id", code);
          message("shortDescription", meaning(code));
        });
    json.writeEndObject();
    json.writeEndObject();
  }

  private void artifact(FileResult file) throws IOException {
    json.writeObjectFieldStart("location");
    json.writeStringField("uri", uri(file.path()));
    json.writeEndObject();
    json.writeObjectFieldStart("properties");
    json.writeStringField("verdict", file.verdict().label());
    for (Attachment attachment : file.attachments()) {
      attachment.writeFields(json);
    }
    json.writeEndObject();
  }

  private void result(String path, Finding finding) throws IOException {
    json.writeStringField("ruleId", finding.code());
    json.writeStringField("level", finding.severityLabel());
    List<String> lines = new ArrayList<>(List.of(finding.message()));
    if (finding.help() != null) {
      lines.add("help: " + finding.help());
    }
    finding.attachments().forEach(attachment -> lines.addAll(attachment.lines()));
    message("message", String.join("\n", lines));
    Json.objects(json, "locations", List.of(finding.place()), span -> location(path, span));
    List<Diagnostic.Related> related = finding.related();
    Json.objects(
        json,
        "relatedLocations",
        IntStream.range(0, related.size()).boxed().toList(),
        id -> {
          json.writeNumberField("id", id);
          location(path, related.get(id).span());
          message("message", related.get(id).message());
        });
    json.writeObjectFieldStart("properties");
    Json.optional(json, "rule", finding.rule());
    JsonReport.evidence(json, finding);
    json.writeEndObject();
  }

  private void location(String path, Span span) throws IOException {
    json.writeObjectFieldStart("physicalLocation");
    json.writeObjectFieldStart("artifactLocation");
    json.writeStringField("uri", uri(path));
    json.writeEndObject();
    json.writeObjectFieldStart("region");
    json.writeNumberField("startLine", span.line());
    json.writeNumberField("startColumn", span.column());
    json.writeNumberField("endColumn", span.column() + span.length());
    json.writeEndObject();
    json.writeEndObject();
  }

  private void message(String field, String text) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeStringField("text", text);
    json.writeEndObject();
  }

  /** A relative path stays relative, so that review tools find it in the checkout. */
  private static String uri(String path) {
    File file = new File(path);
    if (file.isAbsolute()) {
      return "file://" + file.toURI().toASCIIString().substring("file:".length());
    }
    String slashed = path.replace(File.separatorChar, '/').replaceFirst("^(\\./)+", "");
    return URLEncoder.encode(slashed, StandardCharsets.UTF_8)
        .replace("+", "%20")
        .replace("%2F", "/");
  }

  private static String meaning(String code) {
    return switch (code) {
      case "null-dereference" -> "A reference that may be null is dereferenced.";
      case "use-after-free" -> "A reference is used after its node may have been freed.";
      case "early-free" -> "A node is freed while a reader may still hold it.";
      case "double-free" -> "A node is freed twice.";
      case "leak" -> "A node leaves the structure and is never freed.";
      case "shape" -> "A store would stop the structure from being a tree.";
      case "section" -> "A critical section is missing, unbalanced or of the wrong kind.";
      case "undefined" -> "A reference is used while it has no usable value.";
      case "annotation" -> "An annotation does not hold.";
      case "unproved" -> "The program is well typed, yet an obligation fails.";
      case "syntax" -> "The file cannot be parsed.";
      case "declaration" -> "A name or type is missing, repeated or misused.";
      case "limit" -> "The file is past a limit of vcgen.";
      case Finding.INPUT -> "A file or theory cannot be used.";
      case Finding.UNDECIDED -> "The solver reached a limit.";
      case Finding.INTERNAL -> "vcgen failed.";
      default -> "A remark on the program: " + code.replace('-', ' ') + ".";
    };
  }
}
