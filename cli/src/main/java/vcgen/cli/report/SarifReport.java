package vcgen.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vcgen.cli.explore.RunTable;
import vcgen.cli.internal.Elsewhere;
import vcgen.cli.result.Attachment;
import vcgen.cli.result.ExitCode;
import vcgen.cli.result.FileResult;
import vcgen.cli.result.FileVerdict;
import vcgen.cli.result.Finding;
import vcgen.explorer.Narrative;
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
    Map<String, FileResult> artifacts = new LinkedHashMap<>();
    files.forEach(file -> artifacts.putIfAbsent(uri(file.path()), file));
    List<Located> all = new ArrayList<>();
    for (FileResult file : files) {
      file.findings().forEach(finding -> all.add(new Located(file, finding)));
      assumptions(file).forEach(finding -> all.add(new Located(file, finding)));
    }
    tool(all.stream().map(located -> located.finding().code()).distinct().sorted().toList());
    json.writeStringField("columnKind", "unicodeCodePoints");
    boolean ran = files.stream().noneMatch(file -> file.verdict() == FileVerdict.FAILED);
    Json.objects(
        json, "invocations", List.of(ran), ok -> json.writeBooleanField("executionSuccessful", ok));
    Json.objects(json, "artifacts", artifacts.values(), this::artifact);
    Json.objects(json, "results", all, located -> result(located.file().path(), located.finding()));
  }

  /**
   * Review tools show results and not properties, and a reviewer must see what a proof rests on.
   */
  private static Stream<Finding> assumptions(FileResult file) {
    return file.structures().stream()
        .filter(structure -> structure.verdict().exitCode() == ExitCode.SUCCESS)
        .flatMap(
            structure ->
                structure.assumptions().stream()
                    .map(
                        assumption ->
                            new Finding(
                                Diagnostic.Severity.NOTE,
                                CodeHelp.ASSUMPTION,
                                assumption.span(),
                                "the verdict on `"
                                    + structure.name()
                                    + "` assumes: "
                                    + assumption.message(),
                                List.of(),
                                null,
                                null,
                                null,
                                List.of())));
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
          CodeHelp help = CodeHelp.of(code);
          message("shortDescription", help.meaning());
          message("fullDescription", help.meaning() + " " + help.detail());
          message("help", help.remedy());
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
    JsonReport.structures(json, file);
    for (Attachment attachment : file.attachments()) {
      attachment.writeFields(json);
    }
    json.writeEndObject();
  }

  private void result(String path, Finding finding) throws IOException {
    json.writeStringField("ruleId", finding.code());
    json.writeStringField("level", finding.severityLabel());
    message(
        "message",
        sentence(finding.message())
            + (finding.help() == null ? "" : " " + sentence(finding.help())));
    Json.objects(json, "locations", List.of(finding.place()), span -> location(path, span));
    List<Elsewhere.Remote> related = new ArrayList<>();
    finding
        .related()
        .forEach(place -> related.add(new Elsewhere.Remote(path, place.span(), place.message())));
    finding.attachments().stream()
        .filter(Elsewhere.class::isInstance)
        .forEach(remote -> related.addAll(((Elsewhere) remote).places()));
    Json.objects(
        json,
        "relatedLocations",
        IntStream.range(0, related.size()).boxed().toList(),
        id -> {
          json.writeNumberField("id", id);
          location(related.get(id).path(), related.get(id).span());
          message("message", related.get(id).message());
        });
    List<RunTable> runs =
        finding.attachments().stream()
            .filter(RunTable.class::isInstance)
            .map(RunTable.class::cast)
            .toList();
    if (!runs.isEmpty()) {
      Json.objects(json, "codeFlows", runs, run -> codeFlow(path, run));
    }
    json.writeObjectFieldStart("properties");
    Json.optional(json, "rule", finding.rule());
    JsonReport.evidence(json, finding);
    json.writeEndObject();
  }

  /** A flow for each thread. The execution order interleaves them. */
  private void codeFlow(String path, RunTable table) throws IOException {
    Narrative told = table.told();
    message(
        "message",
        sentence(table.run().message())
            + (told.caveat() == null ? "" : " " + sentence(told.caveat())));
    List<Narrative.Row> rows = told.rows();
    Json.objects(
        json,
        "threadFlows",
        told.threads(),
        thread -> {
          json.writeStringField("id", thread);
          List<Integer> own =
              IntStream.range(0, rows.size())
                  .filter(i -> rows.get(i).thread().equals(thread))
                  .boxed()
                  .toList();
          Json.objects(json, "locations", own, order -> flowStep(path, rows.get(order), order));
        });
  }

  private void flowStep(String path, Narrative.Row row, int order) throws IOException {
    json.writeNumberField("executionOrder", order + 1);
    json.writeStringField(
        "importance", row.mark() == Narrative.Mark.NONE ? "important" : "essential");
    json.writeObjectFieldStart("location");
    if (row.span() != null) {
      location(path, row.span());
    }
    message("message", row.text());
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
    // A single brace would start a placeholder.
    json.writeStringField("text", text.replace("{", "{{").replace("}", "}}"));
    json.writeEndObject();
  }

  /** Only a plain word is capitalised: a name keeps its spelling. */
  private static String sentence(String text) {
    boolean plain = text.matches("(?s)(?!vcgen )[a-z]+[ ,:].*");
    return (plain ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text)
        + (text.matches("(?s).*[.?]") ? "" : ".");
  }

  /** A relative path stays relative, so that review tools find it in the checkout. */
  private static String uri(String path) {
    File file = new File(normalised(path));
    if (file.isAbsolute()) {
      return "file://" + file.toURI().toASCIIString().substring("file:".length());
    }
    return URLEncoder.encode(
            file.getPath().replace(File.separatorChar, '/'), StandardCharsets.UTF_8)
        .replace("+", "%20")
        .replace("%2F", "/");
  }

  private static String normalised(String name) {
    try {
      Path path = Path.of(name);
      Path plain = path.normalize();
      // After a symbolic link, `..` does not lead back.
      boolean moved = Files.exists(path) && !(Files.exists(plain) && Files.isSameFile(path, plain));
      return (moved ? path.toRealPath() : plain).toString();
    } catch (IOException | InvalidPathException unreadable) {
      return name;
    }
  }
}
