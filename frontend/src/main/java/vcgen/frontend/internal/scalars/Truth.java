package vcgen.frontend.internal.scalars;

import java.math.BigInteger;
import vcgen.frontend.program.Head;

/** A condition in normal form, so that two spellings of one test have the same subject. */
sealed interface Truth {
  /** True or false, whatever the scalars hold. */
  record Fixed(boolean holds) implements Truth {}

  /** It rests on unknown data. */
  record Untold() implements Truth {}

  /** A comparison or its negation. A slot is always positive. */
  record Literal(Subject subject, boolean positive) implements Truth {}

  /** This, or if not {@code positive}, its negation. */
  default Truth signed(boolean positive) {
    if (this instanceof Fixed fixed) {
      return new Fixed(fixed.holds() == positive);
    }
    return this instanceof Literal literal
        ? new Literal(literal.subject(), literal.positive() == positive)
        : this;
  }

  static Truth slot(Head head, IntValue key) {
    return isTrackable(key) ? new Literal(new Subject.Slot(head, key), true) : new Untold();
  }

  static Truth of(IntValue condition) {
    if (!isTest(condition)) {
      return comparing(condition, IntValues.ZERO, true, BigInteger.ZERO).signed(false);
    }
    IntValue.Apply test = (IntValue.Apply) condition;
    IntValue left = test.operands().get(0);
    if (test.op().equals("!")) {
      return of(left).signed(false);
    }
    IntValue right = test.operands().get(1);
    return switch (test.op()) {
      case "==", "!=" ->
          comparing(left, right, true, BigInteger.ZERO).signed(test.op().equals("=="));
      case "<", ">=" ->
          comparing(left, right, false, BigInteger.ZERO).signed(test.op().equals("<"));
      default -> comparing(left, right, false, BigInteger.ONE).signed(test.op().equals("<="));
    };
  }

  /** The normal form has its constant in the bound, and its two terms in a fixed order. */
  static Truth comparing(IntValue left, IntValue right, boolean equality, BigInteger bound) {
    if (right instanceof IntValue.Constant constant && constant.number() != 0) {
      return comparing(
          left, IntValues.ZERO, equality, bound.add(BigInteger.valueOf(constant.number())));
    }
    Subject.Comparison comparison = new Subject.Comparison(left, right, equality, bound);
    boolean alone = right.equals(IntValues.ZERO);
    if (alone && left instanceof IntValue.Constant constant) {
      return new Fixed(comparison.holdsAt(BigInteger.valueOf(constant.number())));
    } else if (alone
        && left instanceof IntValue.Apply sign
        && sign.op().equals(IntValue.NEGATIVE)) {
      return comparing(IntValues.ZERO, sign.operands().get(0), equality, bound);
    } else if (alone && isTest(left)) {
      boolean ifTrue = comparison.holdsAt(BigInteger.ONE);
      return ifTrue == comparison.holdsAt(BigInteger.ZERO)
          ? new Fixed(ifTrue)
          : of(left).signed(ifTrue);
    } else if (!alone && comesFirst(right, left)) {
      return equality
          ? comparing(right, left, true, bound.negate())
          : comparing(right, left, false, BigInteger.ONE.subtract(bound)).signed(false);
    } else if (!isTrackable(left) || !isTrackable(right)) {
      return new Untold();
    }
    return left.equals(right)
        ? new Fixed(comparison.holdsAt(BigInteger.ZERO))
        : new Literal(comparison, true);
  }

  private static boolean comesFirst(IntValue one, IntValue other) {
    return other instanceof IntValue.Constant || one.toString().compareTo(other.toString()) < 0;
  }

  private static boolean isTrackable(IntValue value) {
    return IntValues.isPure(value) && IntValues.size(value) <= IntValues.MAX_SIZE;
  }

  private static boolean isTest(IntValue value) {
    return value instanceof IntValue.Apply apply
        && switch (apply.op()) {
          case "!" -> apply.operands().size() == 1;
          case "==", "!=", "<", "<=", ">", ">=" -> apply.operands().size() == 2;
          default -> false;
        };
  }
}
