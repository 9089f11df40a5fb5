package vcgen.frontend.internal.scalars;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;

/**
 * A counter that starts at a constant and only grows is above that constant after each increase. So
 * {@code removed > 0} says whether {@code removed++} has run.
 */
final class Counters {
  /** The least constant that each scalar is given. */
  private final Map<Scalar, Long> floors = new HashMap<>();

  private final Map<Scalar, Integer> numbers = new HashMap<>();
  private final Map<IntValue, List<Subject.Comparison>> tests = new HashMap<>();

  private Counters(GraphDraft graph) {
    for (GraphDraft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof ScalarStep.Assign assign
          && assign.value() instanceof IntValue.Constant constant) {
        floors.merge(assign.target(), constant.number(), Math::min);
      } else if (arc.step() instanceof ScalarStep.Check check
          && check.literal().subject() instanceof Subject.Comparison test
          && test.right().equals(IntValues.ZERO)) {
        tests.computeIfAbsent(test.left(), unused -> new ArrayList<>()).add(test);
      }
    }
  }

  /** The graph with each increase followed by its lower bound, if that settles some test. */
  static GraphDraft bound(GraphDraft graph) {
    Counters counters = new Counters(graph);
    for (GraphDraft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof ScalarStep.Assign assign && counters.lowerBound(assign) != null) {
        counters.numbers.putIfAbsent(assign.target(), counters.numbers.size());
      }
    }
    if (counters.numbers.isEmpty()) {
      return graph;
    }
    BitSet all = new BitSet();
    all.set(0, counters.numbers.size());
    List<@Nullable BitSet> low = graph.forward(all, counters::maybeLowAfter);
    GraphDraft bounded = graph.blank();
    for (GraphDraft.Arc arc : graph.arcs()) {
      bounded.add(
          arc.from(), arc.to(), counters.steps(arc.step(), low.get(arc.from())), arc.site());
    }
    return bounded;
  }

  private List<ScalarStep> steps(ScalarStep step, @Nullable BitSet maybeLow) {
    if (step instanceof ScalarStep.Assign assign && maybeLow != null) {
      Truth.Literal bound = lowerBound(assign);
      if (bound != null && !maybeLow.get(Objects.requireNonNull(numbers.get(assign.target())))) {
        return List.of(step, new ScalarStep.Check(bound, new Action.Skip("skip")));
      }
    }
    return List.of(step);
  }

  /** Which counters may be below their floors. */
  private BitSet maybeLowAfter(GraphDraft.Arc arc, BitSet before) {
    if (arc.step().changed().isEmpty()
        || (arc.step() instanceof ScalarStep.Assign assign && increase(assign) > 0)) {
      return before;
    }
    BitSet after = (BitSet) before.clone();
    for (Scalar scalar : arc.step().changed()) {
      Integer number = numbers.get(scalar);
      if (number != null) {
        after.set(number, !(arc.step().value() instanceof IntValue.Constant));
      }
    }
    return after;
  }

  private Truth.@Nullable Literal lowerBound(ScalarStep.Assign assign) {
    Long floor = floors.get(assign.target());
    if (floor == null || increase(assign) <= 0) {
      return null;
    }
    IntValue counter = new IntValue.Read(assign.target());
    BigInteger least = BigInteger.valueOf(floor).add(BigInteger.valueOf(increase(assign)));
    Subject.Comparison below = new Subject.Comparison(counter, IntValues.ZERO, false, least);
    boolean settles =
        tests.getOrDefault(counter, List.of()).stream()
            .anyMatch(test -> test.equals(below) || below.implies(false, test).isPresent());
    return settles ? new Truth.Literal(below, false) : null;
  }

  /** The constant that the step adds to its target, or 0. */
  private static long increase(ScalarStep.Assign assign) {
    return assign.value() instanceof IntValue.Apply sum
            && sum.op().equals(IntValue.SUM)
            && sum.operands().get(0).equals(new IntValue.Read(assign.target()))
            && sum.operands().get(1) instanceof IntValue.Constant amount
        ? amount.number()
        : 0;
  }
}
