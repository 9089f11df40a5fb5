package vcgen.frontend.internal.scalars;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.program.Action;

/** Keeps the tests that decide whether some action runs, and the scalars that they rest on. */
final class Relevance {
  /** After so many, every scalar is kept, so that a long chain of tests takes no square time. */
  private static final int MOST_ROUNDS = 8;

  private final GraphDraft graph;
  private final Map<Scalar, Set<Scalar>> sources = new HashMap<>();
  private final Set<Scalar> relevant = new HashSet<>();

  private Relevance(GraphDraft graph) {
    this.graph = graph;
    for (GraphDraft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof ScalarStep.Assign assign) {
        sources
            .computeIfAbsent(assign.target(), unused -> new HashSet<>())
            .addAll(IntValues.scalars(assign.value()));
      }
    }
  }

  /** The graph with each test made a check or a guess, and with no assignment that is not used. */
  static GraphDraft of(GraphDraft graph) {
    Relevance slice = new Relevance(graph);
    int[] next = slice.deciders();
    GraphDraft sliced = graph.blank();
    for (GraphDraft.Arc arc : graph.arcs()) {
      ScalarStep step = arc.step();
      if (step instanceof ScalarStep.Assume test) {
        step =
            next[arc.from()] == arc.from() && test.truth() instanceof Truth.Literal literal
                ? new ScalarStep.Check(literal, test.guess())
                : ScalarStep.of(test.guess());
      } else if (step instanceof ScalarStep.Assign && !slice.matters(step)) {
        step = new ScalarStep.Nothing();
      }
      sliced.add(arc.from(), arc.to(), step, arc.site());
    }
    return sliced;
  }

  /** A test that matters makes assignments matter, and they make more tests matter. */
  private int[] deciders() {
    List<List<Integer>> successors = graph.successors();
    for (int round = 0; ; round++) {
      if (round == MOST_ROUNDS) {
        keep(sources.keySet());
      }
      int before = relevant.size();
      int[] next = Deciders.next(successors, this::isSignificant);
      for (GraphDraft.Arc arc : graph.arcs()) {
        if (next[arc.from()] == arc.from() && !(arc.step() instanceof ScalarStep.Assign)) {
          keep(IntValues.scalars(arc.step().value()));
        }
      }
      if (relevant.size() == before) {
        return next;
      }
    }
  }

  private void keep(Set<Scalar> scalars) {
    Deque<Scalar> open = new ArrayDeque<>(scalars);
    while (!open.isEmpty()) {
      Scalar scalar = open.pop();
      if (relevant.add(scalar)) {
        open.addAll(sources.getOrDefault(scalar, Set.of()));
      }
    }
  }

  /** A test with no alternative ends the paths on which it fails. */
  private boolean isSignificant(int point) {
    List<GraphDraft.Arc> arcs = graph.from(point);
    return (arcs.size() == 1 && arcs.get(0).step() instanceof ScalarStep.Assume)
        || arcs.stream().anyMatch(arc -> matters(arc.step()));
  }

  private boolean matters(ScalarStep step) {
    if (step instanceof ScalarStep.Assign assign) {
      return relevant.contains(assign.target());
    } else if (step instanceof ScalarStep.Other other) {
      return !(other.action() instanceof Action.Skip);
    }
    return step instanceof ScalarStep.Decide || step instanceof ScalarStep.Pick;
  }
}
