package vcgen.cli.explore;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.cli.io.Printable;
import vcgen.cli.report.Json;
import vcgen.cli.result.Attachment;
import vcgen.explorer.FaultingRun;
import vcgen.explorer.Node;
import vcgen.explorer.Snapshot;
import vcgen.explorer.Step;
import vcgen.explorer.Trace;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Field;

/** A faulting run, as a table with one column for each thread, and the heap at the fault. */
public record RunTable(FaultingRun run) implements Attachment {
  @Override
  public List<String> lines() {
    Trace trace = run.trace();
    List<String> lines = new ArrayList<>();
    lines.add("a run that faults, from " + String.join("; ", heap(trace.tree())) + ":");
    table().forEach(row -> lines.add("  " + row));
    lines.add("fault: " + run.message());
    lines.add("heap at the fault:");
    heap(trace.end().heap()).forEach(node -> lines.add("  " + node));
    for (Snapshot.Running thread : trace.end().threads()) {
      if (!thread.variables().isEmpty()) {
        lines.add(
            "  "
                + trace.threadName(thread.id())
                + " holds "
                + thread.variables().entrySet().stream()
                    .map(v -> v.getKey().name() + " = " + trace.name(v.getValue()))
                    .collect(Collectors.joining(", ")));
      }
    }
    return lines;
  }

  private List<String> table() {
    List<Integer> columns = columns();
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns.stream().map(run.trace()::threadName).toList());
    for (Step step : run.trace().steps()) {
      String cell =
          step.site().map(site -> site.span().line() + ": ").orElse("")
              + action(step)
              + (shownValue(step) == null ? "" : "  (" + shownValue(step) + ")");
      rows.add(columns.stream().map(thread -> thread == step.thread() ? cell : "").toList());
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

  /** The threads, in the order of their first steps. */
  private List<Integer> columns() {
    return run.trace().steps().stream().map(Step::thread).distinct().toList();
  }

  private String action(Step step) {
    return step.edge() != null
        ? Actions.show(step.edge().action())
        : "Free(" + run.trace().name(Objects.requireNonNull(step.node())) + ")";
  }

  /** The value that a step assigns, unless its text says so already. */
  private @Nullable String shownValue(Step step) {
    if (step.edge() == null
        || step.node() == null
        || step.edge().action() instanceof Action.ReadRoot
        || (step.edge().action() instanceof Action.Copy copy && copy.source() == null)) {
      return null;
    }
    return run.trace().name(step.node());
  }

  private List<String> heap(List<Node> heap) {
    return IntStream.range(0, heap.size())
        .mapToObj(i -> run.trace().name(i) + contents(heap.get(i)))
        .toList();
  }

  private String contents(Node node) {
    if (node.status() == Node.Status.FREED) {
      return " freed";
    }
    return node.struct().fields().stream()
            .filter(field -> node.child(field) != Node.NULL)
            .map(field -> field.name() + " -> " + run.trace().name(node.child(field)))
            .collect(Collectors.joining(", ", " {", "}"))
        + (node.status() == Node.Status.LINKED ? "" : " " + status(node));
  }

  private static String status(Node node) {
    return node.status().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void writeFields(JsonGenerator json) throws IOException {
    Trace trace = run.trace();
    json.writeObjectFieldStart("run");
    json.writeStringField("fault", run.code().label());
    json.writeStringField("message", run.message());
    Json.strings(json, "threads", columns().stream().map(trace::threadName).toList());
    writeHeap(json, "initialHeap", trace.tree());
    Json.objects(
        json,
        "steps",
        trace.steps(),
        step -> {
          json.writeStringField("thread", trace.threadName(step.thread()));
          if (step.site().isPresent()) {
            json.writeNumberField("line", step.site().get().span().line());
          }
          json.writeStringField("action", action(step));
          Json.optional(json, "value", shownValue(step));
        });
    writeHeap(json, "heap", trace.end().heap());
    json.writeEndObject();
  }

  private void writeHeap(JsonGenerator json, String name, List<Node> heap) throws IOException {
    Json.objects(
        json,
        name,
        IntStream.range(0, heap.size()).boxed().toList(),
        index -> {
          Node node = heap.get(index);
          json.writeStringField("name", run.trace().name(index));
          json.writeStringField("struct", node.struct().name());
          json.writeStringField("status", status(node));
          json.writeObjectFieldStart("fields");
          for (Field field :
              node.status() == Node.Status.FREED ? List.<Field>of() : node.struct().fields()) {
            json.writeStringField(
                field.name(),
                node.child(field) == Node.NULL ? null : run.trace().name(node.child(field)));
          }
          json.writeEndObject();
        });
  }
}
