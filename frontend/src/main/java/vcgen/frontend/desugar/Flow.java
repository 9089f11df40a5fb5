package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Span;

/**
 * Builds one control-flow graph. An edge stays open until the next action gives it a point to lead
 * to, so jumps and joins cost no edges, and code that no open edge reaches leaves no trace.
 */
final class Flow {
  /** An edge with no end yet. With no action, it is a point that nothing has left so far. */
  record Open(int from, @Nullable Action action, Site site) {}

  private final String name;
  private final List<List<Edge>> outgoing = new ArrayList<>();
  private List<Open> open = new ArrayList<>();
  private int branches;

  Flow(String name, Site start, boolean reachable) {
    this.name = name;
    outgoing.add(new ArrayList<>());
    if (reachable) {
      open.add(new Open(0, null, start));
    }
  }

  /** The graph of a parallel branch that starts here. */
  Flow branch(Site start) {
    return new Flow(name + "." + ++branches, start, reachable());
  }

  /** The name of the thread. */
  String name() {
    return name;
  }

  boolean reachable() {
    return !open.isEmpty();
  }

  /** Whether the last action on some way here was of this kind. */
  boolean follows(Predicate<Action> kind) {
    return open.stream().map(Open::action).anyMatch(last -> last != null && kind.test(last));
  }

  void emit(Action action, Site site) {
    if (reachable()) {
      int from = point();
      open.add(new Open(from, action, site));
    }
  }

  /** Emits two actions from one point, and leaves both ways for the caller to resume. */
  Outcomes split(Action yes, Action no, Site site) {
    if (!reachable()) {
      return Outcomes.NONE;
    }
    int from = point();
    return Outcomes.of(List.of(new Open(from, yes, site)), List.of(new Open(from, no, site)));
  }

  /** Sets the ways that lead here aside. What follows is unreachable until some are resumed. */
  List<Open> suspend() {
    List<Open> ways = open;
    open = new ArrayList<>();
    return ways;
  }

  /** Joins these ways to those that already lead here. */
  void resume(List<Open> ways) {
    open.addAll(ways);
  }

  /** Starts a loop at a point of its own. */
  int loopHead(Site site) {
    if (!reachable()) {
      return -1;
    }
    int head = newPoint();
    open.add(new Open(head, null, site));
    return head;
  }

  /** Leads every open edge to a point. */
  void jumpTo(int point) {
    for (Open edge : suspend()) {
      Action action = edge.action() != null ? edge.action() : new Action.Skip("skip");
      outgoing.get(edge.from()).add(new Edge(edge.from(), point, action, edge.site()));
    }
  }

  /** Ends the thread. */
  void exit(Site site) {
    emit(Action.Primitive.EXIT, site);
    if (reachable()) {
      newPoint();
    }
  }

  Body finish(Span span) {
    return new Body(name, span, outgoing);
  }

  private int point() {
    return open.size() == 1 && open.get(0).action() == null ? suspend().get(0).from() : newPoint();
  }

  private int newPoint() {
    outgoing.add(new ArrayList<>());
    jumpTo(outgoing.size() - 1);
    return outgoing.size() - 1;
  }
}
