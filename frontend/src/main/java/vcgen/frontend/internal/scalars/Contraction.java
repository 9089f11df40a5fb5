package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;

/**
 * Leaves out the arcs that do nothing. The other points keep their order, so a graph in which
 * nothing is tracked comes out as if it never had a placeholder.
 */
final class Contraction {
  private Contraction() {}

  static Body of(Body body, GraphDraft graph, int entry) {
    List<Integer> order = graph.reachable(entry);
    BitSet apart = loopHeads(graph, order);
    apart.set(entry);
    int[] merged = IntStream.range(0, graph.size()).toArray();
    for (int i = order.size() - 1; i >= 0; i--) {
      int point = order.get(i);
      List<GraphDraft.Arc> arcs = graph.from(point);
      if (arcs.size() == 1 && arcs.get(0).step() instanceof ScalarStep.Nothing) {
        int target = find(merged, arcs.get(0).to());
        // The entry and each loop head keep a point of their own.
        if (target != point && !(apart.get(point) && apart.get(target))) {
          merged[point] = target;
          apart.set(target, apart.get(target) || apart.get(point));
        }
      }
    }
    List<List<Edge>> outgoing =
        IntStream.range(0, graph.size())
            .mapToObj(point -> graph.from(point).stream().map(arc -> edge(arc, merged)).toList())
            .toList();
    int first = find(merged, entry);
    List<Integer> kept = new ArrayList<>(List.of(first));
    order.stream().filter(point -> merged[point] == point && point != first).forEach(kept::add);
    return Graphs.numbered(body, outgoing, kept, action -> action);
  }

  private static BitSet loopHeads(GraphDraft graph, List<Integer> order) {
    BitSet passed = new BitSet();
    BitSet heads = new BitSet();
    for (int point : order) {
      passed.set(point);
      graph.from(point).stream().map(GraphDraft.Arc::to).filter(passed::get).forEach(heads::set);
    }
    return heads;
  }

  private static Edge edge(GraphDraft.Arc arc, int[] merged) {
    Action action =
        arc.step() instanceof ScalarStep.Other other ? other.action() : new Action.Skip("skip");
    return new Edge(arc.from(), find(merged, arc.to()), action, arc.site());
  }

  private static int find(int[] merged, int point) {
    int at = point;
    while (merged[at] != at) {
      at = merged[at];
    }
    return at;
  }
}
