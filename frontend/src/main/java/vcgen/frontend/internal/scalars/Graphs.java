package vcgen.frontend.internal.scalars;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;

/** Makes a graph smaller without changing the sequences of actions, skips aside, that it allows. */
public final class Graphs {
  private Graphs() {}

  /**
   * Drops unreachable points, chains of skips and guesses that decide nothing, and numbers the rest
   * in reverse post-order, in parallel branches and callbacks too. Placeholders must be resolved.
   */
  public static Body tidy(Body body) {
    List<List<Edge>> outgoing = body.outgoing();
    int[] next = Deciders.next(successors(outgoing), point -> isSignificant(outgoing.get(point)));
    // A loop of skips does nothing for ever, like a point with no edge.
    int stuck = outgoing.size();
    Arrays.setAll(next, point -> next[point] == Deciders.NONE ? stuck : next[point]);
    List<List<Edge>> kept = new ArrayList<>();
    outgoing.forEach(edges -> kept.add(shortened(edges, next)));
    kept.add(List.of());
    int entry = next[0];
    List<Integer> reached = reversePostOrder(successors(kept), entry);
    if (reached.stream().flatMap(p -> kept.get(p).stream()).anyMatch(e -> e.to() == next[0])) {
      // The first point must not be a loop head.
      entry = kept.size();
      Site site = new Site(body.span(), List.of());
      kept.add(List.of(new Edge(entry, next[0], new Action.Skip("skip"), site)));
    }
    return numbered(body, kept, reversePostOrder(successors(kept), entry), Graphs::tidyInside);
  }

  /** A guess with no alternative stays, because a run that takes it rests on it. */
  private static boolean isSignificant(List<Edge> edges) {
    return edges.stream().anyMatch(edge -> !(edge.action() instanceof Action.Skip))
        || (edges.size() == 1 && Guess.is(edges.get(0).action()));
  }

  private static List<Edge> shortened(List<Edge> edges, int[] next) {
    Set<Integer> skippedTo = new HashSet<>();
    return edges.stream()
        .map(edge -> new Edge(edge.from(), next[edge.to()], edge.action(), edge.site()))
        .filter(
            edge ->
                !(edge.action() instanceof Action.Skip)
                    || (edge.to() != edge.from() && skippedTo.add(edge.to())))
        .toList();
  }

  private static Action tidyInside(Action action) {
    if (action instanceof Action.Fork fork) {
      return new Action.Fork(fork.threads().stream().map(Graphs::tidy).toList());
    }
    return action instanceof Action.CallRcu call
        ? new Action.CallRcu(call.base(), call.parameter(), tidy(call.callback()))
        : action;
  }

  /** The body with just these points, in this order. */
  static Body numbered(
      Body body, List<List<Edge>> outgoing, List<Integer> order, UnaryOperator<Action> change) {
    int[] number = new int[outgoing.size()];
    IntStream.range(0, order.size()).forEach(i -> number[order.get(i)] = i);
    List<List<Edge>> result = new ArrayList<>();
    for (int point : order) {
      result.add(
          outgoing.get(point).stream()
              .map(e -> new Edge(number[point], number[e.to()], change.apply(e.action()), e.site()))
              .toList());
    }
    return new Body(body.name(), body.span(), result);
  }

  private static List<List<Integer>> successors(List<List<Edge>> outgoing) {
    return outgoing.stream().map(edges -> edges.stream().map(Edge::to).toList()).toList();
  }

  /** The last successor is searched first, so that the first comes first in the order. */
  static List<Integer> reversePostOrder(List<List<Integer>> successors, int entry) {
    List<Integer> order = new ArrayList<>();
    int[] searched = new int[successors.size()];
    BitSet seen = new BitSet();
    seen.set(entry);
    Deque<Integer> path = new ArrayDeque<>(List.of(entry));
    while (!path.isEmpty()) {
      int point = path.element();
      List<Integer> targets = successors.get(point);
      if (searched[point] == targets.size()) {
        order.add(path.pop());
        continue;
      }
      int to = targets.get(targets.size() - ++searched[point]);
      if (!seen.get(to)) {
        seen.set(to);
        path.push(to);
      }
    }
    Collections.reverse(order);
    return order;
  }
}
