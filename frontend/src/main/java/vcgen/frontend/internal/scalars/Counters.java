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
  private final Map<Value, List<Subject.Comparison>> tests = new HashMap<>();

  private Counters(Draft graph) {
    for (Draft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof Step.Assign assign
          && assign.value() instanceof Value.Constant constant) {
        floors.merge(assign.target(), constant.number(), Math::min);
      } else if (arc.step() instanceof Step.Check check
          && check.literal().subject() instanceof Subject.Comparison test
          && test.right().equals(Values.ZERO)) {
        tests.computeIfAbsent(test.left(), unused -> new ArrayList<>()).add(test);
      }
    }
  }

  /** The graph with each increase followed by its lower bound, if that settles some test. */
  static Draft bound(Draft graph) {
    Counters counters = new Counters(graph);
    for (Draft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof Step.Assign assign && counters.lowerBound(assign) != null) {
        counters.numbers.putIfAbsent(assign.target(), counters.numbers.size());
      }
    }
    if (counters.numbers.isEmpty()) {
      return graph;
    }
    BitSet all = new BitSet();
    all.set(0, counters.numbers.size());
    List<@Nullable BitSet> low = graph.forward(all, counters::maybeLowAfter);
    Draft bounded = graph.blank();
    for (Draft.Arc arc : graph.arcs()) {
      bounded.add(
          arc.from(), arc.to(), counters.steps(arc.step(), low.get(arc.from())), arc.site());
    }
    return bounded;
  }

  private List<Step> steps(Step step, @Nullable BitSet maybeLow) {
    if (step instanceof Step.Assign assign && maybeLow != null) {
      Truth.Literal bound = lowerBound(assign);
      if (bound != null && !maybeLow.get(Objects.requireNonNull(numbers.get(assign.target())))) {
        return List.of(step, new Step.Check(bound, new Action.Skip("skip")));
      }
    }
    return List.of(step);
  }

  /** Which counters may be below their floors. */
  private BitSet maybeLowAfter(Draft.Arc arc, BitSet before) {
    if (arc.step().changed().isEmpty()
        || (arc.step() instanceof Step.Assign assign && increase(assign) > 0)) {
      return before;
    }
    BitSet after = (BitSet) before.clone();
    for (Scalar scalar : arc.step().changed()) {
      Integer number = numbers.get(scalar);
      if (number != null) {
        after.set(number, !(arc.step().value() instanceof Value.Constant));
      }
    }
    return after;
  }

  private Truth.@Nullable Literal lowerBound(Step.Assign assign) {
    Long floor = floors.get(assign.target());
    if (floor == null || increase(assign) <= 0) {
      return null;
    }
    Value counter = new Value.Read(assign.target());
    BigInteger least = BigInteger.valueOf(floor).add(BigInteger.valueOf(increase(assign)));
    Subject.Comparison below = new Subject.Comparison(counter, Values.ZERO, false, least);
    boolean settles =
        tests.getOrDefault(counter, List.of()).stream()
            .anyMatch(test -> test.equals(below) || below.implies(false, test).isPresent());
    return settles ? new Truth.Literal(below, false) : null;
  }

  /** The constant that the step adds to its target, or 0. */
  private static long increase(Step.Assign assign) {
    return assign.value() instanceof Value.Apply sum
            && sum.op().equals(Value.SUM)
            && sum.operands().get(0).equals(new Value.Read(assign.target()))
            && sum.operands().get(1) instanceof Value.Constant amount
        ? amount.number()
        : 0;
  }
}
