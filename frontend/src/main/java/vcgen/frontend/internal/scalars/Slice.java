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
final class Slice {
  /** After so many, every scalar is kept, so that a long chain of tests takes no square time. */
  private static final int MOST_ROUNDS = 8;

  private final Draft graph;
  private final Map<Scalar, Set<Scalar>> sources = new HashMap<>();
  private final Set<Scalar> relevant = new HashSet<>();

  private Slice(Draft graph) {
    this.graph = graph;
    for (Draft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof Step.Assign assign) {
        sources
            .computeIfAbsent(assign.target(), unused -> new HashSet<>())
            .addAll(Values.scalars(assign.value()));
      }
    }
  }

  /** The graph with each test made a check or a guess, and with no assignment that is not used. */
  static Draft of(Draft graph) {
    Slice slice = new Slice(graph);
    int[] next = slice.deciders();
    Draft sliced = graph.blank();
    for (Draft.Arc arc : graph.arcs()) {
      Step step = arc.step();
      if (step instanceof Step.Assume test) {
        step =
            next[arc.from()] == arc.from() && test.truth() instanceof Truth.Literal literal
                ? new Step.Check(literal, test.guess())
                : Step.of(test.guess());
      } else if (step instanceof Step.Assign && !slice.matters(step)) {
        step = new Step.Nothing();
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
      for (Draft.Arc arc : graph.arcs()) {
        if (next[arc.from()] == arc.from() && !(arc.step() instanceof Step.Assign)) {
          keep(Values.scalars(arc.step().value()));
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
    List<Draft.Arc> arcs = graph.from(point);
    return (arcs.size() == 1 && arcs.get(0).step() instanceof Step.Assume)
        || arcs.stream().anyMatch(arc -> matters(arc.step()));
  }

  private boolean matters(Step step) {
    if (step instanceof Step.Assign assign) {
      return relevant.contains(assign.target());
    } else if (step instanceof Step.Other other) {
      return !(other.action() instanceof Action.Skip);
    }
    return step instanceof Step.Decide || step instanceof Step.Pick;
  }
}
