package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Claim;

/**
 * How much inference remembers. A body is tried at each precision in turn until it is well typed.
 *
 * @param keepsCases whether environments stay apart when joining them would lose a correlation
 * @param below how many steps below a named node the facts about unnamed nodes are kept
 * @param above how many steps above a named node the unnamed nodes are kept, for annotations
 * @param integers whether the outcomes of tests of integers are kept
 */
record Precision(boolean keepsCases, int below, int above, boolean integers) {
  static final Precision COARSE = new Precision(false, 3, 0, true);
  static final Precision FINE = new Precision(true, 8, 0, true);

  /** The precisions worth trying on this body, cheapest first. */
  static List<Precision> ladder(Body body) {
    List<Precision> ladder = new ArrayList<>(List.of(COARSE, FINE));
    int steps =
        body.edges().stream()
            .flatMap(
                edge ->
                    edge.action() instanceof Action.Assert check
                        ? check.claims().stream()
                        : Stream.empty())
            .map(Claim::path)
            .mapToInt(
                path ->
                    path == null
                        ? 0
                        : (int) path.stream().filter(step -> step.index() == null).count())
            .max()
            .orElse(0);
    for (int above = 1; above <= Math.min(steps, FINE.below); above++) {
      ladder.add(new Precision(true, FINE.below, above, true));
    }
    // Integers can multiply the cases until the correlations that matter are given up.
    if (body.edges().stream()
        .anyMatch(edge -> edge.action() instanceof Action.TestFlag test && test.flag().derived())) {
      ladder.addAll(
          1,
          ladder.stream()
              .skip(1)
              .map(fine -> new Precision(true, fine.below, fine.above, false))
              .toList());
    }
    return ladder;
  }
}
