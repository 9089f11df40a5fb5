package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.List;
import vcgen.frontend.internal.scalars.IntValue;

/**
 * The ways out of a condition.
 *
 * @param either where it is the truth of {@code value}, and nothing has branched on that yet
 */
record Outcomes(List<Flow.Open> yes, List<Flow.Open> no, List<Flow.Open> either, IntValue value) {
  static final Outcomes NONE = of(List.of(), List.of());

  static Outcomes of(List<Flow.Open> yes, List<Flow.Open> no) {
    return new Outcomes(yes, no, List.of(), IntValue.UNKNOWN);
  }

  static Outcomes constant(boolean value, List<Flow.Open> ways) {
    Outcomes holds = of(ways, List.of());
    return value ? holds : holds.negated();
  }

  static Outcomes pending(IntValue value, List<Flow.Open> ways) {
    return new Outcomes(List.of(), List.of(), ways, value);
  }

  Outcomes negated() {
    return new Outcomes(no, yes, either, Numbers.apply("!", value));
  }

  Outcomes plus(Outcomes other) {
    IntValue common =
        either.isEmpty() ? other.value : other.either.isEmpty() ? value : IntValue.UNKNOWN;
    return new Outcomes(
        concat(yes, other.yes), concat(no, other.no), concat(either, other.either), common);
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
