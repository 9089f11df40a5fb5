package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.explorer.Narrative.Mark;
import vcgen.explorer.Narrative.Row;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;

/** Chooses the steps of a run that are worth a row, and describes its heaps. */
final class Narrator {
  private final FaultingRun run;
  private final Trace trace;
  private final List<Step> steps;

  Narrator(FaultingRun run) {
    this.run = run;
    this.trace = run.trace();
    this.steps = trace.steps();
  }

  Narrative tell() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Mark mark = i == steps.size() - 1 ? Mark.FAULT : i == run.blamed() ? Mark.BLAMED : Mark.NONE;
      if (mark != Mark.NONE || step.guess() || isWorthTelling(i)) {
        add(
            rows,
            new Row(
                trace.threadName(step.thread()),
                step.site().map(Site::span).orElse(null),
                StepWords.text(trace, i),
                value(step),
                step.guess(),
                mark),
            step.edge() != null && step.edge().action() instanceof Action.Load);
      }
    }
    return new Narrative(
        heap(trace.tree()),
        rows.stream().map(Row::thread).distinct().toList(),
        rows,
        end(),
        caveat(rows));
  }

  /** Several actions that stand for one piece of source share its row. */
  private static void add(List<Row> rows, Row row, boolean loads) {
    Row last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    if (last == null
        || last.span() == null
        || row.span() == null
        || last.span().line() != row.span().line()
        || !last.thread().equals(row.thread())
        || !last.action().equals(row.action())
        || (loads && last.value() != null)) {
      rows.add(row);
      return;
    }
    rows.set(
        rows.size() - 1,
        new Row(
            row.thread(),
            last.span(),
            row.action(),
            row.value() != null ? row.value() : last.value(),
            row.guess() || last.guess(),
            row.mark() != Mark.NONE ? row.mark() : last.mark()));
  }

  private boolean isWorthTelling(int index) {
    Step step = steps.get(index);
    Edge edge = step.edge();
    if (edge == null) {
      return true;
    }
    Action action = edge.action();
    if (StepWords.isBookkeeping(trace, step)
        || action == Primitive.EXIT
        || (action instanceof Action.Skip && !StepWords.isOutcome(action))
        || action instanceof Action.Undefine
        || action instanceof Action.Assert
        || action instanceof Action.SetFlag
        || (action instanceof Action.Compare && step.entryPoint() == null)) {
      return false;
    } else if (action instanceof Action.ReadRoot read) {
      return !read.target().temporary() || value(step) != null;
    }
    Step next = steps.get(index + 1);
    if (action instanceof Action.Touch && next.guess() && next.thread() == step.thread()) {
      // The test that follows says what was read.
      return edge.site().span().line() != next.site().orElseThrow().span().line();
    }
    // A temporary needs a row only if another thread acts before it is used.
    Var target = Actions.assigned(action);
    return target == null
        || !target.temporary()
        || action instanceof Action.New
        || next.thread() != step.thread();
  }

  private @Nullable String value(Step step) {
    if (step.edge() == null || step.node() == null) {
      return null;
    }
    String name = trace.name(step.node());
    Action action = step.edge().action();
    boolean plain =
        (action instanceof Action.ReadRoot read && read.root().equals(name))
            || (action instanceof Action.Copy copy && copy.source() == null)
            || (action instanceof Action.Store && Node.isWild(step.node()));
    return plain ? null : name;
  }

  private static @Nullable String caveat(List<Row> rows) {
    List<String> lines =
        rows.stream()
            .filter(Row::guess)
            .map(row -> Objects.requireNonNull(row.span()).line())
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    if (lines.isEmpty()) {
      return null;
    }
    return "this run rests on "
        + (lines.size() == 1 ? "a guess" : "guesses")
        + " about untracked data, at "
        + (lines.size() == 1 ? "line " : "lines ")
        + String.join(", ", lines)
        + "; it cannot happen if the data never goes that way";
  }

  private List<String> end() {
    List<String> lines = new ArrayList<>(heap(trace.end().heap()));
    for (Snapshot.Running thread : trace.end().threads()) {
      String held =
          thread.variables().entrySet().stream()
              .filter(v -> !v.getKey().name().equals(trace.name(v.getValue())))
              .map(v -> v.getKey().name() + " = " + trace.name(v.getValue()))
              .distinct()
              .collect(Collectors.joining(", "));
      if (!held.isEmpty()) {
        lines.add(trace.threadName(thread.id()) + " holds " + held);
      }
    }
    return lines;
  }

  private List<String> heap(List<Node> heap) {
    return IntStream.range(0, heap.size())
        .mapToObj(i -> trace.name(i) + contents(heap.get(i), i))
        .toList();
  }

  private String contents(Node node, int at) {
    if (node.status() == Status.FREED) {
      return " freed";
    }
    String fields =
        node.struct().fields().stream()
            .filter(field -> node.child(field) != Node.NULL)
            .map(field -> StepWords.name(field) + " -> " + trace.name(node.child(field)))
            .collect(Collectors.joining(", ", " {", "}"));
    String status =
        node.status() == Status.LINKED ? "" : " " + node.status().name().toLowerCase(Locale.ROOT);
    String count = at >= trace.roots().size() && hasCount(at) ? " count " + node.count() : "";
    return fields + status + count + (node.lent() > 0 ? " (" + node.lent() + " outside)" : "");
  }

  private boolean hasCount(int at) {
    return (at < trace.tree().size() && trace.tree().get(at).count() > 0)
        || steps.stream()
            .map(step -> step.after().heap())
            .anyMatch(heap -> at < heap.size() && heap.get(at).count() > 0);
  }
}
