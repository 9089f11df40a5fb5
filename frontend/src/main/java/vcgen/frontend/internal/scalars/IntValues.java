package vcgen.frontend.internal.scalars;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Walks over values. */
final class IntValues {
  static final IntValue ZERO = new IntValue.Constant(0);

  /** No larger value is built by substitution, so that there are only so many. */
  static final int MAX_SIZE = 32;

  private IntValues() {}

  static IntValue substitute(IntValue value, Function<IntValue.Read, IntValue> meaning) {
    if (value instanceof IntValue.Apply apply) {
      return folded(
          apply.op(), apply.operands().stream().map(v -> substitute(v, meaning)).toList());
    }
    return value instanceof IntValue.Read read ? meaning.apply(read) : value;
  }

  private static IntValue folded(String op, List<IntValue> operands) {
    if (op.equals(IntValue.SUM)
        && operands.get(0) instanceof IntValue.Constant left
        && operands.get(1) instanceof IntValue.Constant right) {
      BigInteger sum = BigInteger.valueOf(left.number()).add(BigInteger.valueOf(right.number()));
      if (sum.bitLength() < Long.SIZE) {
        return new IntValue.Constant(sum.longValue());
      }
    }
    return new IntValue.Apply(op, operands);
  }

  static Set<Scalar> scalars(IntValue value) {
    Set<Scalar> found = new LinkedHashSet<>();
    parts(value).stream()
        .filter(IntValue.Read.class::isInstance)
        .forEach(part -> found.add(((IntValue.Read) part).scalar()));
    return found;
  }

  /** Whether it is the same each time, as long as its scalars are. */
  static boolean isPure(IntValue value) {
    return !parts(value).contains(IntValue.UNKNOWN);
  }

  static int size(IntValue value) {
    return parts(value).size();
  }

  static String show(IntValue value) {
    if (value instanceof IntValue.Constant constant) {
      return Long.toString(constant.number());
    } else if (value instanceof IntValue.Read read) {
      return read.scalar().name();
    } else if (value instanceof IntValue.Apply apply) {
      List<String> operands = apply.operands().stream().map(IntValues::operand).toList();
      String op =
          apply.op().equals(IntValue.SUM)
              ? "+"
              : apply.op().equals(IntValue.NEGATIVE) ? "-" : apply.op();
      boolean symbol = op.chars().noneMatch(Character::isLetterOrDigit);
      if (operands.isEmpty() || (symbol && operands.size() == 1)) {
        return op + String.join("", operands);
      }
      return symbol && operands.size() == 2
          ? String.join(" " + op + " ", operands)
          : op + "(" + String.join(", ", operands) + ")";
    }
    return "any value";
  }

  static String operand(IntValue value) {
    return value instanceof IntValue.Apply ? "(" + show(value) + ")" : show(value);
  }

  private static List<IntValue> parts(IntValue value) {
    List<IntValue> parts = new ArrayList<>(List.of(value));
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof IntValue.Apply apply) {
        parts.addAll(apply.operands());
      }
    }
    return parts;
  }
}
