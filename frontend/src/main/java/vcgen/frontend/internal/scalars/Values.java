package vcgen.frontend.internal.scalars;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Walks over values. */
final class Values {
  static final Value ZERO = new Value.Constant(0);

  /** No larger value is built by substitution, so that there are only so many. */
  static final int MAX_SIZE = 32;

  private Values() {}

  static Value substitute(Value value, Function<Value.Read, Value> meaning) {
    if (value instanceof Value.Apply apply) {
      return folded(
          apply.op(), apply.operands().stream().map(v -> substitute(v, meaning)).toList());
    }
    return value instanceof Value.Read read ? meaning.apply(read) : value;
  }

  private static Value folded(String op, List<Value> operands) {
    if (op.equals(Value.SUM)
        && operands.get(0) instanceof Value.Constant left
        && operands.get(1) instanceof Value.Constant right) {
      BigInteger sum = BigInteger.valueOf(left.number()).add(BigInteger.valueOf(right.number()));
      if (sum.bitLength() < Long.SIZE) {
        return new Value.Constant(sum.longValue());
      }
    }
    return new Value.Apply(op, operands);
  }

  static Set<Scalar> scalars(Value value) {
    Set<Scalar> found = new LinkedHashSet<>();
    parts(value).stream()
        .filter(Value.Read.class::isInstance)
        .forEach(part -> found.add(((Value.Read) part).scalar()));
    return found;
  }

  /** Whether it is the same each time, as long as its scalars are. */
  static boolean isPure(Value value) {
    return !parts(value).contains(Value.UNKNOWN);
  }

  static int size(Value value) {
    return parts(value).size();
  }

  static String show(Value value) {
    if (value instanceof Value.Constant constant) {
      return Long.toString(constant.number());
    } else if (value instanceof Value.Read read) {
      return read.scalar().name();
    } else if (value instanceof Value.Apply apply) {
      List<String> operands = apply.operands().stream().map(Values::operand).toList();
      String op =
          apply.op().equals(Value.SUM) ? "+" : apply.op().equals(Value.NEGATIVE) ? "-" : apply.op();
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

  static String operand(Value value) {
    return value instanceof Value.Apply ? "(" + show(value) + ")" : show(value);
  }

  private static List<Value> parts(Value value) {
    List<Value> parts = new ArrayList<>(List.of(value));
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Value.Apply apply) {
        parts.addAll(apply.operands());
      }
    }
    return parts;
  }
}
