package vcgen.cfront.internal.tree;

import org.jspecify.annotations.Nullable;

/** The binary operators that evaluate both operands. The unary ones are written with these. */
public enum Operator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER,
  LEFT,
  RIGHT,
  AND,
  OR,
  XOR,
  EQUAL,
  UNEQUAL,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST;

  public boolean compares() {
    return ordinal() >= EQUAL.ordinal();
  }

  /** The comparison that holds exactly if this one does not. */
  public Operator negated() {
    return switch (this) {
      case EQUAL -> UNEQUAL;
      case UNEQUAL -> EQUAL;
      case LESS -> AT_LEAST;
      case AT_LEAST -> LESS;
      case GREATER -> AT_MOST;
      case AT_MOST -> GREATER;
      default -> throw new IllegalStateException(name());
    };
  }

  /** The same comparison for operands in the other order. */
  public Operator swapped() {
    return switch (this) {
      case LESS -> GREATER;
      case GREATER -> LESS;
      case AT_MOST -> AT_LEAST;
      case AT_LEAST -> AT_MOST;
      default -> this;
    };
  }

  /** The result for two constants of a type, unless C leaves it undefined. */
  public @Nullable Long apply(long a, long b, CType.Scalar type) {
    boolean divides = this == DIVIDE || this == REMAINDER;
    boolean shifts = this == LEFT || this == RIGHT;
    if (type.bits() == 0 || (divides && b == 0) || (shifts && (b < 0 || b >= type.bits()))) {
      return null;
    }
    int order = type.signed() ? Long.compare(a, b) : Long.compareUnsigned(a, b);
    return switch (this) {
      case ADD -> type.wrap(a + b);
      case SUBTRACT -> type.wrap(a - b);
      case MULTIPLY -> type.wrap(a * b);
      case DIVIDE -> type.wrap(type.signed() ? a / b : Long.divideUnsigned(a, b));
      case REMAINDER -> type.wrap(type.signed() ? a % b : Long.remainderUnsigned(a, b));
      case LEFT -> type.wrap(a << b);
      case RIGHT -> type.signed() ? a >> b : a >>> b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case EQUAL -> order == 0 ? 1L : 0L;
      case UNEQUAL -> order != 0 ? 1L : 0L;
      case LESS -> order < 0 ? 1L : 0L;
      case AT_MOST -> order <= 0 ? 1L : 0L;
      case GREATER -> order > 0 ? 1L : 0L;
      case AT_LEAST -> order >= 0 ? 1L : 0L;
    };
  }
}
