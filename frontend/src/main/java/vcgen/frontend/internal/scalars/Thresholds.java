package vcgen.frontend.internal.scalars;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Flags bear on each other in pairs. That misses that a number which is neither below nor above 0
 * is 0, so where equalities fill the gap between two bounds, they are tested as bounds too.
 */
final class Thresholds {
  /** The widest gap that is looked at, on each side. */
  private static final int MOST_GAP = 4;

  private Thresholds() {}

  static GraphDraft complete(GraphDraft graph) {
    Set<Subject> tested = new HashSet<>();
    for (GraphDraft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof ScalarStep.Check check) {
        tested.add(check.literal().subject());
      }
    }
    GraphDraft complete = graph.blank();
    for (GraphDraft.Arc arc : graph.arcs()) {
      if (arc.step() instanceof ScalarStep.Check check
          && check.literal().subject() instanceof Subject.Comparison comparison
          && comparison.equality()
          && isEnclosed(comparison, tested)) {
        ways(comparison, check)
            .forEach(steps -> complete.add(arc.from(), arc.to(), steps, arc.site()));
      } else {
        complete.add(arc.from(), arc.to(), arc.step(), arc.site());
      }
    }
    return complete;
  }

  private static boolean isEnclosed(Subject.Comparison equality, Set<Subject> tested) {
    int below = 0;
    while (below > -MOST_GAP
        && !tested.contains(moved(equality, false, below))
        && tested.contains(moved(equality, true, below - 1))) {
      below--;
    }
    int above = 1;
    while (above < MOST_GAP
        && !tested.contains(moved(equality, false, above))
        && tested.contains(moved(equality, true, above))) {
      above++;
    }
    return tested.contains(moved(equality, false, below))
        && tested.contains(moved(equality, false, above));
  }

  private static List<List<ScalarStep>> ways(Subject.Comparison equality, ScalarStep.Check check) {
    boolean equal = check.literal().positive();
    ScalarStep low =
        new ScalarStep.Check(new Truth.Literal(moved(equality, false, 0), !equal), check.guess());
    ScalarStep high =
        new ScalarStep.Check(new Truth.Literal(moved(equality, false, 1), equal), check.guess());
    return equal ? List.of(List.of(low, high)) : List.of(List.of(low), List.of(high));
  }

  private static Subject moved(Subject.Comparison comparison, boolean equality, int by) {
    return new Subject.Comparison(
        comparison.left(),
        comparison.right(),
        equality,
        comparison.bound().add(BigInteger.valueOf(by)));
  }
}
