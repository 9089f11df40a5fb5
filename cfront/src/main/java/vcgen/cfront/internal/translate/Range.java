package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Operator;

/** A set of 64-bit values, as disjoint intervals in signed order. */
record Range(List<Interval> intervals) {
  record Interval(long low, long high) {}

  static final Range ALL = of(Long.MIN_VALUE, Long.MAX_VALUE);
  static final Range ZERO = of(0, 0);
  static final Range ERRORS = of(-4095, -1);

  /** Where memory can be: neither in the first page nor among the error numbers. */
  static final Range ADDRESSES = of(-4095, 4095).complement();

  static Range of(long low, long high) {
    return new Range(low > high ? List.of() : List.of(new Interval(low, high)));
  }

  static Range of(CType.Scalar type) {
    return type.bits() == 0 ? ALL : of(type.min(), type.max());
  }

  /** The values that stand in this relation to a constant. */
  static Range where(Operator operator, long bound, boolean signed) {
    return switch (operator) {
      case EQUAL -> of(bound, bound);
      case AT_MOST ->
          signed
              ? of(Long.MIN_VALUE, bound)
              : bound >= 0 ? of(0, bound) : of(0, Long.MAX_VALUE).or(of(Long.MIN_VALUE, bound));
      case LESS -> where(Operator.AT_MOST, bound, signed).and(of(bound, bound).complement());
      default -> where(operator.negated(), bound, signed).complement();
    };
  }

  boolean isEmpty() {
    return intervals.isEmpty();
  }

  boolean within(Range other) {
    return and(other).equals(this);
  }

  /** Its one value, if it has just one. */
  @Nullable Long only() {
    return intervals.size() == 1 && intervals.get(0).low() == intervals.get(0).high()
        ? intervals.get(0).low()
        : null;
  }

  Range and(Range other) {
    List<Interval> common = new ArrayList<>();
    for (Interval a : intervals) {
      for (Interval b : other.intervals) {
        common.addAll(of(Math.max(a.low(), b.low()), Math.min(a.high(), b.high())).intervals);
      }
    }
    return new Range(common);
  }

  Range or(Range other) {
    return equals(other) ? this : complement().and(other.complement()).complement();
  }

  Range complement() {
    List<Interval> gaps = new ArrayList<>();
    long next = Long.MIN_VALUE;
    for (Interval interval : intervals) {
      if (interval.low() > next) {
        gaps.add(new Interval(next, interval.low() - 1));
      }
      if (interval.high() == Long.MAX_VALUE) {
        return new Range(gaps);
      }
      next = interval.high() + 1;
    }
    gaps.add(new Interval(next, Long.MAX_VALUE));
    return new Range(gaps);
  }

  /** The union of those of a few classes that it meets, so that a loop cannot grow it for ever. */
  Range widened() {
    return Stream.of(of(Long.MIN_VALUE, -4096), ERRORS, ZERO, of(1, Long.MAX_VALUE))
        .filter(part -> !and(part).isEmpty())
        .reduce(of(1, 0), Range::or);
  }
}
