package vcgen.cli.explore;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vcgen.cli.io.Printable;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.explorer.FaultingRun;
import vcgen.explorer.Narrative;
import vcgen.explorer.Node;
import vcgen.frontend.program.Field;
import vcgen.frontend.source.Span;

/** A faulting run, as a table with one column for each thread, and the heap at the fault. */
public record RunTable(FaultingRun run, Narrative told) implements Attachment {
  public RunTable(FaultingRun run) {
    this(run, run.narrative());
  }

  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("a run that faults, from " + String.join("; ", told.start()) + ":");
    table(told).forEach(row -> lines.add("  " + row));
    lines.add("fault: " + run.message());
    if (told.caveat() != null) {
      lines.add(told.caveat());
    }
    lines.add("heap at the fault:");
    told.end().forEach(line -> lines.add("  " + line));
    return lines;
  }

  private static List<String> table(Narrative told) {
    List<String> columns = told.threads();
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns);
    for (Narrative.Row row : told.rows()) {
      rows.add(
          columns.stream().map(thread -> thread.equals(row.thread()) ? cell(row) : "").toList());
    }
    int[] widths =
        IntStream.range(0, columns.size())
            .map(i -> rows.stream().mapToInt(row -> Printable.width(row.get(i))).max().orElse(0))
            .toArray();
    rows.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(i -> Printable.padded(row.get(i), widths[i]))
                    .collect(Collectors.joining(" | "))
                    .stripTrailing())
        .toList();
  }

  private static String cell(Narrative.Row row) {
    Span span = row.span();
    return (span == null ? "" : span.line() + ": ")
        + row.text()
        + switch (row.mark()) {
          case NONE -> "";
          case BLAMED -> "  <- cause";
          case FAULT -> "  <- fault";
        };
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("run");
    json.writeStringField("fault", run.code().label());
    json.writeStringField("message", run.message());
    Json.optional(json, "caveat", told.caveat());
    Json.strings(json, "threads", told.threads());
    writeHeap(json, "initialHeap", run.trace().tree());
    Json.objects(json, "steps", told.rows(), row -> writeRow(json, row));
    writeHeap(json, "heap", run.trace().end().heap());
    json.writeEndObject();
  }

  private static void writeRow(JsonGenerator json, Narrative.Row row) throws IOException {
    json.writeStringField("thread", row.thread());
    Span span = row.span();
    if (span != null) {
      json.writeNumberField("line", span.line());
    }
    json.writeStringField("action", row.action());
    Json.optional(json, "value", row.value());
    if (row.guess()) {
      json.writeBooleanField("guess", true);
    }
    if (row.mark() != Narrative.Mark.NONE) {
      json.writeStringField("mark", row.mark() == Narrative.Mark.FAULT ? "fault" : "cause");
    }
  }

  private void writeHeap(JsonGenerator json, String name, List<Node> heap) throws IOException {
    Json.objects(
        json,
        name,
        IntStream.range(0, heap.size()).boxed().toList(),
        index -> {
          Node node = heap.get(index);
          boolean freed = node.status() == Node.Status.FREED;
          json.writeStringField("name", run.trace().name(index));
          json.writeStringField("struct", node.struct().name());
          json.writeStringField("status", node.status().name().toLowerCase(Locale.ROOT));
          if (node.count() > 0 && !freed) {
            json.writeNumberField("count", node.count());
          }
          json.writeObjectFieldStart("fields");
          for (Field field : freed ? List.<Field>of() : node.struct().fields()) {
            json.writeStringField(
                field.name().isEmpty() ? "first" : field.name(),
                node.child(field) == Node.NULL ? null : run.trace().name(node.child(field)));
          }
          json.writeEndObject();
        });
  }
}
