package vcgen.cfront.internal.tree;

/** Builds expressions with C's conversions, and folds constants. */
public final class Exprs {
  public static final CExpr ZERO = new CExpr.Constant(0, CTypes.INT);
  public static final CExpr ONE = new CExpr.Constant(1, CTypes.INT);

  private Exprs() {}

  /** The expression as a value: an array is the address of its first element. */
  public static CExpr value(CExpr expr) {
    return expr.type() instanceof CType.Array
        ? new CExpr.AddressOf(expr, expr.type().decayed())
        : expr;
  }

  public static CExpr addressOf(CExpr target) {
    if (target instanceof CExpr.FunctionName) {
      return target;
    }
    return target instanceof CExpr.Deref deref
        ? deref.pointer()
        : new CExpr.AddressOf(target, new CType.Pointer(target.type()));
  }

  public static CExpr convert(CExpr written, CType type) {
    CExpr expr = value(written);
    // Numbers that are not tracked share one type, though their widths differ.
    if ((expr.type().equals(type) && !type.equals(CTypes.NUMBER)) || type instanceof CType.Array) {
      return expr;
    } else if (expr instanceof CExpr.Constant constant && type.arithmetic().bits() > 0) {
      return new CExpr.Constant(type.arithmetic().wrap(constant.value()), type);
    }
    return new CExpr.Convert(expr, type);
  }

  /** The type in which arithmetic on two values is done. */
  public static CType.Scalar common(CType left, CType right) {
    CType.Scalar a = promoted(left);
    CType.Scalar b = promoted(right);
    if (a.bits() == 0 || b.bits() == 0) {
      return CTypes.NUMBER;
    }
    return a.bits() > b.bits() || (a.bits() == b.bits() && !a.signed()) ? a : b;
  }

  public static CType.Scalar promoted(CType type) {
    CType.Scalar scalar = type.arithmetic();
    return scalar.bits() > 0 && scalar.bits() < 32 ? CTypes.INT : scalar;
  }

  public static CExpr binary(Operator operator, CExpr first, CExpr second, CPlace at) {
    CExpr left = value(first);
    CExpr right = value(second);
    boolean leftPoints = left.type() instanceof CType.Pointer;
    boolean rightPoints = right.type() instanceof CType.Pointer;
    if (leftPoints && !rightPoints && (operator == Operator.ADD || operator == Operator.SUBTRACT)) {
      return new CExpr.Offset(left, right, operator == Operator.SUBTRACT);
    } else if (rightPoints && !leftPoints && operator == Operator.ADD) {
      return new CExpr.Offset(right, left, false);
    }
    boolean shifts = operator == Operator.LEFT || operator == Operator.RIGHT;
    CType.Scalar type = shifts ? promoted(left.type()) : common(left.type(), right.type());
    CType result = operator.compares() ? CTypes.INT : leftPoints ? CTypes.LONG : type;
    left = leftPoints ? left : convert(left, type);
    right = shifts || rightPoints ? right : convert(right, type);
    if (left instanceof CExpr.Constant a
        && right instanceof CExpr.Constant b
        && (operator.compares() || !leftPoints)) {
      Long folded = operator.apply(a.value(), b.value(), type);
      if (folded != null) {
        return new CExpr.Constant(folded, result);
      }
    }
    return new CExpr.Binary(operator, left, right, result, at);
  }

  /** 1 if the value is not zero, else 0. */
  public static CExpr truth(CExpr expr, CPlace at) {
    return expr instanceof CExpr.Binary test && test.operator().compares()
        ? expr
        : binary(Operator.UNEQUAL, expr, ZERO, at);
  }

  public static CExpr choice(CExpr test, CExpr first, CExpr second, CPlace at) {
    CExpr yes = value(first);
    CExpr no = value(second);
    CType type = either(yes, no);
    if (test instanceof CExpr.Constant constant) {
      return convert(constant.value() != 0 ? yes : no, type);
    }
    return new CExpr.Choice(value(test), convert(yes, type), convert(no, type), type, at);
  }

  private static CType either(CExpr yes, CExpr no) {
    if (yes.type() instanceof CType.Scalar && no.type() instanceof CType.Scalar) {
      return common(yes.type(), no.type());
    }
    boolean vague =
        yes.type() instanceof CType.Scalar
            || (yes.type().equals(new CType.Pointer(CType.Plain.VOID))
                && !(no.type() instanceof CType.Scalar));
    return (vague ? no : yes).type().decayed();
  }

  /** The expression without the casts around it. */
  public static CExpr bare(CExpr expr) {
    return expr instanceof CExpr.Convert cast ? bare(cast.value()) : expr;
  }
}
