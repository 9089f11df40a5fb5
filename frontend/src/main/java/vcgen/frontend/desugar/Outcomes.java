package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.List;

/**
 * The ways out of a condition.
 *
 * @param either where its value is untracked data, and nothing has branched on it yet
 */
record Outcomes(List<Flow.Open> yes, List<Flow.Open> no, List<Flow.Open> either) {
  static final Outcomes NONE = new Outcomes(List.of(), List.of(), List.of());

  static Outcomes constant(boolean value, List<Flow.Open> ways) {
    Outcomes holds = new Outcomes(ways, List.of(), List.of());
    return value ? holds : holds.negated();
  }

  static Outcomes untracked(List<Flow.Open> ways) {
    return new Outcomes(List.of(), List.of(), ways);
  }

  Outcomes negated() {
    return new Outcomes(no, yes, either);
  }

  Outcomes plus(Outcomes other) {
    return new Outcomes(concat(yes, other.yes), concat(no, other.no), concat(either, other.either));
  }

  List<Flow.Open> all() {
    return concat(concat(yes, no), either);
  }

  private static List<Flow.Open> concat(List<Flow.Open> first, List<Flow.Open> second) {
    List<Flow.Open> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
