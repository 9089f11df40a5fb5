package vcgen.cli.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cli.report.Json;
import vcgen.verifier.evidence.HeapState;

/**
 * One state of a counterexample, in the user's names.
 *
 * @param nodes the root first
 * @param threads those that take part, the acting thread first
 * @param nulls the acting thread's variables that hold null
 * @param undefined the acting thread's variables that are in U
 * @param others what holds of the symbols that only this theory has
 */
public record Snapshot(
    List<Node> nodes,
    List<Actor> threads,
    List<String> nulls,
    List<String> undefined,
    List<String> others) {
  /**
   * A location other than null.
   *
   * @param status what sets it apart from a node of the tree, such as {@code unlinked}
   * @param variables the variables that hold it; another thread's are written {@code t1.x}
   * @param readers the other threads that observe it, but for the writer
   * @param waitsFor its entry in the free list, if it has one
   */
  public record Node(
      String name,
      String struct,
      List<String> status,
      List<Pointer> fields,
      List<String> variables,
      List<String> readers,
      Optional<List<String>> waitsFor) {
    /** Its name, and those of the variables that hold it. */
    public String title() {
      return Stream.concat(Stream.of(name), variables.stream())
          .distinct()
          .collect(Collectors.joining(" = "));
    }

    /** Whether it is lost, or is not allocated. */
    public boolean isAmiss() {
      return Stream.of(HeapState.LOST, HeapState.LEAKED, HeapState.FREED, HeapState.UNUSED)
          .anyMatch(status::contains);
    }

    /** Its status, and who holds it. */
    public List<String> remarks() {
      List<String> remarks = new ArrayList<>(status);
      if (!readers.isEmpty()) {
        remarks.add("held by " + String.join(", ", readers));
      }
      return remarks;
    }
  }

  /** A field, with the node that it points at unless it is null. */
  public record Pointer(String field, @Nullable String target) {}

  /** A thread, with what it is doing and the nodes that it observes. */
  record Actor(String name, List<String> status, List<String> observes) {}

  static Snapshot of(HeapState state) {
    return new Snapshot(
        state.nodes().stream().map(Snapshot::of).toList(),
        state.threads().stream()
            .map(thread -> new Actor(thread.name(), thread.status(), thread.observes()))
            .toList(),
        state.nulls(),
        state.undefined(),
        state.others());
  }

  private static Node of(HeapState.Location node) {
    return new Node(
        node.name(),
        node.struct(),
        node.status(),
        node.fields().stream().map(arrow -> new Pointer(arrow.field(), arrow.target())).toList(),
        node.variables(),
        node.readers(),
        node.waitsFor());
  }

  /** All that the picture of the heap leaves out, a line for each thing. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    threads.forEach(thread -> notes.add(thread.name() + ": " + String.join(", ", thread.status())));
    for (Node node : nodes) {
      node.waitsFor()
          .ifPresent(
              readers ->
                  notes.add(
                      "free list: "
                          + node.name()
                          + " waits for "
                          + (readers.isEmpty() ? "nobody" : String.join(", ", readers))));
    }
    note(notes, "null", nulls);
    note(notes, "undefined", undefined);
    notes.addAll(others);
    return notes;
  }

  private static void note(List<String> notes, String label, List<String> names) {
    if (!names.isEmpty()) {
      notes.add(label + ": " + String.join(", ", names));
    }
  }

  Node node(String name) {
    return nodes.stream().filter(node -> node.name().equals(name)).findFirst().orElseThrow();
  }

  void write(JsonGenerator json, String name) throws IOException {
    json.writeObjectFieldStart(name);
    Json.objects(json, "nodes", nodes, node -> write(json, node));
    Json.objects(
        json,
        "threads",
        threads,
        thread -> {
          json.writeStringField("name", thread.name());
          Json.strings(json, "status", thread.status());
          Json.strings(json, "observes", thread.observes());
        });
    Json.strings(json, "null", nulls);
    Json.strings(json, "undefined", undefined);
    Json.strings(json, "other", others);
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Node node) throws IOException {
    json.writeStringField("name", node.name());
    json.writeStringField("struct", node.struct());
    Json.strings(json, "status", node.status());
    Json.objects(
        json,
        "fields",
        node.fields(),
        pointer -> {
          json.writeStringField("name", pointer.field());
          json.writeStringField("target", pointer.target());
        });
    Json.strings(json, "variables", node.variables());
    Json.strings(json, "readers", node.readers());
    if (node.waitsFor().isPresent()) {
      Json.strings(json, "waitsFor", node.waitsFor().get());
    }
  }
}
