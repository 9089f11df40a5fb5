package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a scalar by the value that it was last given, wherever that is the same on every path.
 * So a parameter of an inlined call is its argument, and needs no flag of its own.
 */
final class Definitions {
  private static final int MOST = 4096;
  private static final int MOST_ROUNDS = 8;

  private final List<ScalarStep.Assign> definitions = new ArrayList<>();
  private final Map<ScalarStep, Integer> numbers = new HashMap<>();
  private final Map<Scalar, BitSet> defining = new HashMap<>();
  private final Map<Scalar, BitSet> mentioning = new HashMap<>();

  private Definitions() {}

  /** The graph with values expanded, and without the arcs that this shows to be impossible. */
  static GraphDraft expand(GraphDraft graph) {
    // An increase of a known number is a constant, which the next round can pass on.
    GraphDraft last = graph;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long before = updates(last);
      last = expandOnce(last);
      if (updates(last) == before) {
        break;
      }
    }
    return last;
  }

  /** How many assignments use the old value of their target. */
  private static long updates(GraphDraft graph) {
    return graph.arcs().stream()
        .filter(
            arc ->
                !Collections.disjoint(arc.step().changed(), IntValues.scalars(arc.step().value())))
        .count();
  }

  private static GraphDraft expandOnce(GraphDraft graph) {
    Definitions all = new Definitions();
    graph.arcs().forEach(arc -> all.note(arc.step()));
    BitSet none = new BitSet();
    none.set(0, all.definitions.size());
    List<@Nullable BitSet> outdated = graph.forward(none, all::outdatedAfter);
    GraphDraft expanded = graph.blank();
    for (GraphDraft.Arc arc : graph.arcs()) {
      BitSet here = outdated.get(arc.from());
      ScalarStep step = here == null ? null : all.expand(arc.step(), here);
      if (step != null) {
        expanded.add(arc.from(), arc.to(), step, arc.site());
      }
    }
    return expanded;
  }

  private void note(ScalarStep step) {
    if (step instanceof ScalarStep.Assign assign
        && IntValues.isPure(assign.value())
        && !IntValues.scalars(assign.value()).contains(assign.target())
        && definitions.size() < MOST
        && numbers.putIfAbsent(assign, definitions.size()) == null) {
      int number = definitions.size();
      definitions.add(assign);
      bits(defining, assign.target()).set(number);
      bits(mentioning, assign.target()).set(number);
      IntValues.scalars(assign.value()).forEach(scalar -> bits(mentioning, scalar).set(number));
    }
  }

  private @Nullable BitSet outdatedAfter(GraphDraft.Arc arc, BitSet before) {
    ScalarStep step = arc.step();
    if (step.changed().isEmpty()) {
      return step instanceof ScalarStep.Assume && expand(step, before) == null ? null : before;
    }
    BitSet after = (BitSet) before.clone();
    step.changed().forEach(scalar -> after.or(bits(mentioning, scalar)));
    Integer number = step instanceof ScalarStep.Assign ? numbers.get(step) : null;
    if (number != null) {
      after.clear(number);
    }
    return after;
  }

  /** Null for a test that cannot pass. */
  private @Nullable ScalarStep expand(ScalarStep step, BitSet outdated) {
    ScalarStep expanded = step.with(expand(step.value(), outdated));
    if (expanded instanceof ScalarStep.Assume test && test.truth() instanceof Truth.Fixed fixed) {
      return fixed.holds() ? new ScalarStep.Nothing() : null;
    }
    return expanded;
  }

  /** An assignment outdates every definition that mentions its target, so there is no cycle. */
  private IntValue expand(IntValue value, BitSet outdated) {
    IntValue last = value;
    while (true) {
      IntValue next = IntValues.substitute(last, read -> meaning(read, outdated));
      if (next.equals(last) || IntValues.size(next) > IntValues.MAX_SIZE) {
        return last;
      }
      last = next;
    }
  }

  private IntValue meaning(IntValue.Read read, BitSet outdated) {
    BitSet current = (BitSet) bits(defining, read.scalar()).clone();
    current.andNot(outdated);
    return current.isEmpty() ? read : definitions.get(current.nextSetBit(0)).value();
  }

  private static BitSet bits(Map<Scalar, BitSet> index, Scalar scalar) {
    return index.computeIfAbsent(scalar, unused -> new BitSet());
  }
}
