package vcgen.explorer;

import java.util.List;
import java.util.Objects;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Language;

/** The words for a step, in the language of its file. */
final class StepWords {
  private StepWords() {}

  /** Whether the step stands for nothing that the user wrote. */
  static boolean isBookkeeping(Trace trace, Step step) {
    Edge edge = step.edge();
    if (edge == null) {
      return false;
    } else if (isCallbackWait(trace, step)) {
      return edge.action() == Primitive.SYNC_START;
    }
    return "".equals(edge.site().text());
  }

  /** Whether it says how a call such as an allocation ends, which may be either way in any run. */
  static boolean isOutcome(Action action) {
    return action instanceof Action.Skip skip
        && (skip.text().endsWith(") succeeds") || skip.text().endsWith(") fails"));
  }

  static String text(Trace trace, int index) {
    Step step = trace.steps().get(index);
    Edge edge = step.edge();
    if (edge == null) {
      return deed(trace, index);
    }
    Action action = edge.action();
    if (action == Primitive.SYNC_STOP && isCallbackWait(trace, step)) {
      return "starts after a grace period";
    } else if (action == Primitive.SYNC_START || action == Primitive.SYNC_STOP) {
      return gracePeriod(trace, index, edge);
    }
    if (trace.language() == Language.RCU) {
      return Actions.show(action);
    }
    String text = written(edge, inC(action));
    boolean bare = action instanceof Action.Touch && !text.matches(".*[ (].*");
    return bare ? (((Action.Touch) action).writes() ? "writes " : "reads ") + text : text;
  }

  /** A C head that is a bare pointer or a list has one field, with no name. */
  static String name(Field field) {
    return field.name().isEmpty() ? "first" : field.name();
  }

  private static String written(Edge edge, String otherwise) {
    String text = edge.site().text();
    return text == null || text.isEmpty() ? otherwise : text;
  }

  /** Whether the step is one of the first two of a thread that a {@code CallRcu} started. */
  private static boolean isCallbackWait(Trace trace, Step step) {
    List<Step> own = trace.steps().stream().filter(s -> s.thread() == step.thread()).toList();
    return own.indexOf(step) < 2
        && trace.steps().stream()
            .filter(s -> s.after().threads().stream().anyMatch(t -> t.id() == step.thread()))
            .findFirst()
            .map(Step::edge)
            .filter(edge -> edge.action() instanceof Action.CallRcu)
            .isPresent();
  }

  /** Both halves get the same words, and so one row, if nothing comes between them. */
  private static String gracePeriod(Trace trace, int index, Edge edge) {
    boolean starts = edge.action() == Primitive.SYNC_START;
    int other = starts ? index + 1 : index - 1;
    boolean whole =
        other >= 0
            && other < trace.steps().size()
            && trace.steps().get(other).thread() == trace.steps().get(index).thread()
            && trace.steps().get(other).site().filter(edge.site()::equals).isPresent();
    if (trace.language() == Language.RCU) {
      return whole ? "Sync" : Actions.show(edge.action());
    }
    return written(edge, "synchronize_rcu()") + (whole || starts ? "" : " returns");
  }

  private static String deed(Trace trace, int index) {
    Step step = trace.steps().get(index);
    int at = Objects.requireNonNull(step.node());
    String name = trace.name(at);
    Node before = (index == 0 ? trace.tree() : trace.steps().get(index - 1).after().heap()).get(at);
    Node after = step.after().heap().get(at);
    String frees = after.status() == Status.FREED ? ", and frees it" : "";
    return switch (Objects.requireNonNull(step.deed())) {
      case FREE -> "frees " + name + " after a grace period";
      case REMOVE ->
          "unlinks " + name + (after.count() < before.count() ? ", and drops its reference" : "");
      case TAKE -> "takes a reference to " + name;
      case DROP_LATE -> "drops its reference to " + name + " after a grace period" + frees;
      case DROP ->
          (after.count() == 0 ? "drops the last reference to " : "drops a reference to ")
              + name
              + (before.status() == Status.LINKED && after.status() != Status.LINKED
                  ? ", and unlinks it"
                  : frees);
    };
  }

  /** For the generic reader, and for an action whose site has no text. */
  private static String inC(Action action) {
    if (action instanceof Action.ReadRoot root) {
      return root.target().name() + " = &" + root.root();
    } else if (action instanceof Action.Load load) {
      String base = load.base().name();
      String field = load.field().name();
      return load.target().name() + " = " + (field.isEmpty() ? "*" + base : base + "->" + field);
    } else if (action instanceof Action.Touch touch) {
      return (touch.writes() ? "writes *" : "reads *") + touch.base().name();
    } else if (action instanceof Action.Free free) {
      return "frees " + free.node().name() + (free.deferred() ? " after a grace period" : "");
    } else if (action instanceof Action.CallRcu call) {
      return "call_rcu() on " + call.base().name();
    } else if (action instanceof Action.Unlink unlink) {
      return "unlinks " + unlink.base().name();
    } else if (action instanceof Action.New allocation) {
      return "allocates " + allocation.target().name();
    } else if (action instanceof Action.Count count && count.op() != Action.Count.Op.LEND) {
      return "uses the count of " + count.base().name();
    } else if (action == Primitive.READ_BEGIN || action == Primitive.READ_END) {
      return action == Primitive.READ_BEGIN ? "rcu_read_lock()" : "rcu_read_unlock()";
    }
    Action.Lock lock = Sections.asLock(action);
    if (lock != null) {
      return lock.takes() ? "takes a lock" : "releases a lock";
    }
    return Actions.show(action);
  }
}
