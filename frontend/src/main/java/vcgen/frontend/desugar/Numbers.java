package vcgen.frontend.desugar;

import java.util.List;
import vcgen.frontend.internal.scalars.IntValue;
import vcgen.frontend.internal.scalars.Scalar;
import vcgen.frontend.internal.scalars.Scalars;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Var;
import vcgen.frontend.syntax.RcuParser.AccessContext;
import vcgen.frontend.syntax.RcuParser.BinaryContext;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.LiteralContext;
import vcgen.frontend.syntax.RcuParser.UnaryContext;
import vcgen.frontend.syntax.RcuParser.VariableContext;
import vcgen.frontend.syntax.Tree;

/** Turns scalar expressions into values, and emits the field reads and calls in them. */
record Numbers(Frame frame) {
  /** An operation on unknown data is unknown. */
  static IntValue apply(String op, IntValue... operands) {
    if (List.of(operands).contains(IntValue.UNKNOWN)) {
      return IntValue.UNKNOWN;
    }
    return op.equals("-")
        ? new IntValue.Apply(IntValue.SUM, operands[0], negative(operands[1]))
        : new IntValue.Apply(op.equals("+") ? IntValue.SUM : op, operands);
  }

  /** Evaluates an expression where an {@code int} is wanted. */
  IntValue value(ExprContext written) {
    ExprContext expr = Typer.withoutParentheses(written);
    Typer typer = new Typer(frame);
    typer.require(written, Type.INT);
    if (typer.of(expr).equals(Type.INT)) {
      return compute(expr);
    }
    Conditions conditions = new Conditions(frame);
    Outcomes truth = conditions.evaluate(expr);
    Scalars scalars = frame.unit().scalars();
    Scalar bit = scalars.variable("(" + Tree.text(expr) + ")");
    conditions.join(
        truth,
        scalars.assign(bit, new IntValue.Constant(1)),
        scalars.assign(bit, new IntValue.Constant(0)),
        scalars.assign(bit, apply("!=", truth.value(), new IntValue.Constant(0))),
        Tree.span(expr));
    return new IntValue.Read(bit);
  }

  /** Evaluates an {@code int}, or a scalar field, that has no parentheses around it. */
  IntValue compute(ExprContext expr) {
    if (expr instanceof LiteralContext literal) {
      return number(literal.getText());
    } else if (expr instanceof VariableContext variable) {
      return read(frame.scope().lookup(variable.name()));
    } else if (expr instanceof CallContext call) {
      return read(Calls.inline(call, frame));
    } else if (expr instanceof BinaryContext binary) {
      return binary(binary.op.getText(), binary);
    } else if (expr instanceof UnaryContext unary) {
      IntValue operand = value(unary.expr());
      return unary.op.getText().equals("+") ? operand : negative(operand);
    }
    AccessContext access = (AccessContext) expr;
    Var base = new References(frame).node(access.expr());
    frame.emit(new Action.Touch(base, access.name().getText(), false), References.place(access));
    return IntValue.UNKNOWN;
  }

  /** The right operand cannot change a local that the left one has read. */
  IntValue binary(String op, BinaryContext expr) {
    IntValue left = value(expr.left);
    return apply(op, left, value(expr.right));
  }

  static IntValue read(Binding variable) {
    return variable instanceof Binding.Whole whole
        ? new IntValue.Read(whole.scalar())
        : IntValue.UNKNOWN;
  }

  private static IntValue negative(IntValue value) {
    return value instanceof IntValue.Constant constant
        ? new IntValue.Constant(-constant.number())
        : apply(IntValue.NEGATIVE, value);
  }

  /** A number that is huge, or that C would read as octal, is only known to equal itself. */
  private static IntValue number(String text) {
    return text.matches("0+|[1-9][0-9]{0,17}|0[xX][0-9a-fA-F]{1,15}")
        ? new IntValue.Constant(Long.decode(text))
        : new IntValue.Apply(text);
  }
}
