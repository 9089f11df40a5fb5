package vcgen.cfront.internal.translate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.Operator;

class RangeTest {
  private static final long[] EDGES = {
    Long.MIN_VALUE,
    Long.MIN_VALUE + 1,
    -4096,
    -4095,
    -1,
    0,
    1,
    4095,
    Long.MAX_VALUE - 1,
    Long.MAX_VALUE
  };

  private static boolean has(Range range, long value) {
    return Range.of(value, value).within(range);
  }

  @Test
  void agreesWithEveryComparisonAtTheEdges() {
    for (Operator operator : Arrays.stream(Operator.values()).filter(Operator::compares).toList()) {
      for (CType.Scalar type : List.of(CTypes.LONG, CTypes.SIZE)) {
        for (long bound : EDGES) {
          Range range = Range.where(operator, bound, type.signed());
          for (long value : EDGES) {
            assertThat(has(range, value))
                .as("%s %s %s", value, operator, bound)
                .isEqualTo(operator.apply(value, bound, type) == 1);
          }
          assertThat(range.within(range.widened())).isTrue();
          assertThat(range.or(range.complement())).isEqualTo(Range.ALL);
        }
      }
    }
  }
}
