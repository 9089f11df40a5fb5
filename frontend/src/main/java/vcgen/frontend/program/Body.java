package vcgen.frontend.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import vcgen.frontend.source.Span;

/**
 * The control-flow graph of one thread, with its calls inlined. It starts at point 0, and every way
 * out is an {@code EXIT} edge. Points are numbered in source order, so only the back edge of a loop
 * leads to a point that is not higher than its own.
 *
 * @param name the entry point, or for a parallel branch, a name such as {@code main.1}
 * @param outgoing the edges that leave each point
 */
public record Body(String name, Span span, List<List<Edge>> outgoing) {
  public Body {
    outgoing = outgoing.stream().map(List::copyOf).toList();
  }

  public List<Edge> edges() {
    return outgoing.stream().flatMap(List::stream).toList();
  }

  /** The same graph, with the action that {@code change} gives for each edge. */
  public Body withActions(Function<Edge, Action> change) {
    Function<Edge, Edge> changed = e -> new Edge(e.from(), e.to(), change.apply(e), e.site());
    return new Body(
        name, span, outgoing.stream().map(edges -> edges.stream().map(changed).toList()).toList());
  }

  /** This body, then the parallel branches and callbacks that it starts, at any depth. */
  public List<Body> withBranches() {
    List<Body> all = new ArrayList<>(List.of(this));
    for (Edge edge : edges()) {
      if (edge.action() instanceof Action.Fork fork) {
        fork.threads().forEach(thread -> all.addAll(thread.withBranches()));
      } else if (edge.action() instanceof Action.CallRcu call) {
        all.addAll(call.callback().withBranches());
      }
    }
    return all;
  }
}
