package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each subject is kept: only on the way from a step that may settle it to a step that
 * asks for it. Whatever it decides is sound, as long as a step writes all that is needed after it.
 */
final class Demand {
  /** The most subjects that are kept at one point. Each can double the checker's cases. */
  static final int MOST_LIVE = 16;

  private final Subjects subjects;
  private final BitSet givenUp = new BitSet();
  private final BitSet setToConstants = new BitSet();

  /** What some later step asks for. */
  private final List<BitSet> asked;

  /** What some earlier step may have settled. */
  private List<@Nullable BitSet> settled = List.of();

  /** What some later step reads, because it is both. */
  private List<BitSet> needed = List.of();

  Demand(GraphDraft graph, int mostSubjects) {
    subjects = new Subjects(mostSubjects);
    // Subjects that are tested as they stand get their numbers before any that is derived.
    graph.arcs().forEach(arc -> subjects.asked(arc.step()));
    asked = graph.backward(this::askedBefore);
    do {
      settled = graph.forward(new BitSet(), this::settledAfter);
      needed = graph.backward(this::neededBefore);
    } while (giveUpExcess());
  }

  Subjects subjects() {
    return subjects;
  }

  BitSet needed(int point) {
    return needed.get(point);
  }

  /** Whether the arc takes this literal, which it asks for or copies, from where it is kept. */
  boolean reads(GraphDraft.Arc arc, Truth.Literal literal) {
    BitSet before = settled.get(arc.from());
    return before != null && reads(arc, literal, before);
  }

  /** A copy of an open subject settles it, if only so that the copy and the original agree. */
  private boolean reads(GraphDraft.Arc arc, Truth.Literal literal, BitSet settledBefore) {
    int number = subjects.number(literal);
    boolean copies =
        arc.step() instanceof ScalarStep.Assign || arc.step() instanceof ScalarStep.Decide;
    return !givenUp.get(number)
        && (settledBefore.get(number)
            || (copies && subjects.family(literal).intersects(asked.get(arc.to()))));
  }

  private BitSet askedBefore(GraphDraft.Arc arc, BitSet after) {
    return before(arc, after, literal -> true);
  }

  private BitSet neededBefore(GraphDraft.Arc arc, BitSet after) {
    BitSet passing = after;
    if (!(arc.step() instanceof ScalarStep.Decide)
        && subjects.asked(arc.step()) instanceof Truth.Literal literal) {
      passing = (BitSet) after.clone();
      passing.clear(subjects.number(literal));
      subjects.implied(literal, after).keySet().forEach(passing::clear);
    }
    return before(arc, passing, literal -> reads(arc, literal));
  }

  private BitSet before(GraphDraft.Arc arc, BitSet after, Predicate<Truth.Literal> wanted) {
    ScalarStep step = arc.step();
    List<Truth> inputs = new ArrayList<>(List.of(subjects.asked(step)));
    BitSet overwritten = subjects.overwritten(step, after);
    if (overwritten.isEmpty() && !(inputs.get(0) instanceof Truth.Literal)) {
      return after;
    }
    overwritten.stream().forEach(subject -> inputs.add(subjects.origin(step, subject)));
    BitSet before = (BitSet) after.clone();
    before.andNot(overwritten);
    for (Truth input : inputs) {
      if (input instanceof Truth.Literal literal && wanted.test(literal)) {
        before.set(subjects.number(literal));
      }
    }
    return before;
  }

  private BitSet settledAfter(GraphDraft.Arc arc, BitSet before) {
    ScalarStep step = arc.step();
    BitSet later = asked.get(arc.to());
    BitSet after = (BitSet) before.clone();
    BitSet overwritten = subjects.overwritten(step, later);
    after.andNot(overwritten);
    if (subjects.asked(step) instanceof Truth.Literal literal) {
      if (!(step instanceof ScalarStep.Decide)) {
        settle(literal, later, after);
      } else if (reads(arc, literal, before)) {
        settleEitherWay(literal, later, after);
      }
    }
    for (int subject : overwritten.stream().toArray()) {
      Truth origin = subjects.origin(step, subject);
      if (origin instanceof Truth.Fixed) {
        after.set(subject);
        setToConstants.set(subject);
      } else if (origin instanceof Truth.Literal literal && reads(arc, literal, before)) {
        after.set(subject);
        settleEitherWay(literal, later, after);
      }
    }
    after.and(later);
    after.andNot(givenUp);
    return after.equals(before) ? before : after;
  }

  private void settleEitherWay(Truth.Literal literal, BitSet among, BitSet settledNow) {
    settle(literal, among, settledNow);
    settle(new Truth.Literal(literal.subject(), !literal.positive()), among, settledNow);
  }

  private void settle(Truth.Literal literal, BitSet among, BitSet settledNow) {
    settledNow.set(subjects.number(literal));
    subjects.implied(literal, among).keySet().forEach(settledNow::set);
  }

  /** Roots and error codes are kept before tests that are merely repeated. */
  private boolean giveUpExcess() {
    int before = givenUp.cardinality();
    for (BitSet live : needed) {
      if (live.cardinality() > MOST_LIVE) {
        live.stream()
            .filter(subject -> !givenUp.get(subject))
            .boxed()
            .sorted(
                Comparator.comparing((Integer n) -> !(subjects.get(n) instanceof Subject.Slot))
                    .thenComparing(n -> !setToConstants.get(n)))
            .skip(MOST_LIVE)
            .forEach(givenUp::set);
      }
    }
    return givenUp.cardinality() > before;
  }
}
