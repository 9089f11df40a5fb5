package vcgen.frontend.desugar;

import vcgen.frontend.program.Head;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.InputException;
import vcgen.frontend.syntax.RcuParser.AccessContext;
import vcgen.frontend.syntax.RcuParser.BinaryContext;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.GroupContext;
import vcgen.frontend.syntax.RcuParser.IndexContext;
import vcgen.frontend.syntax.RcuParser.LiteralContext;
import vcgen.frontend.syntax.RcuParser.UnaryContext;
import vcgen.frontend.syntax.RcuParser.VariableContext;
import vcgen.frontend.syntax.Tree;

/** Finds the types of expressions. As in C, ints and bools convert to each other. */
record Typer(Frame frame) {
  static ExprContext withoutParentheses(ExprContext expr) {
    return expr instanceof GroupContext group ? withoutParentheses(group.expr()) : expr;
  }

  static boolean isLiteral(ExprContext expr, String word) {
    return withoutParentheses(expr) instanceof LiteralContext literal
        && literal.getText().equals(word);
  }

  static Type typeOf(LiteralContext literal) {
    return switch (literal.getText()) {
      case "null", "new" -> Type.ANY_STRUCT;
      case "true", "false" -> Type.BOOL;
      default -> Type.INT;
    };
  }

  /** The type of the outermost operation. Its operands are checked when they are evaluated. */
  Type of(ExprContext written) {
    ExprContext expr = withoutParentheses(written);
    if (expr instanceof LiteralContext literal) {
      return typeOf(literal);
    } else if (expr instanceof VariableContext variable) {
      Binding binding = frame.scope().lookup(variable.name());
      if (binding instanceof Binding.Root root && root.head().many()) {
        throw InputError.NEEDS_INDEX.at(Tree.span(expr), expr.getText());
      }
      return binding.type();
    } else if (expr instanceof IndexContext index) {
      return Type.struct(array(index).struct());
    } else if (expr instanceof CallContext call) {
      Builtin builtin = frame.declarations().builtin(call);
      return builtin != null
          ? builtin.result()
          : frame.declarations().resultType(frame.declarations().callee(call).type());
    } else if (expr instanceof AccessContext access) {
      String struct = structOf(access.expr());
      Type type = frame.declarations().members(struct).get(access.name().getText());
      if (type == null) {
        throw InputError.UNKNOWN_FIELD.at(
            Tree.span(access.name()), struct, access.name().getText());
      }
      return type;
    }
    String operator =
        (expr instanceof UnaryContext unary ? unary.op : ((BinaryContext) expr).op).getText();
    return "+-*/%".contains(operator) ? Type.INT : Type.BOOL;
  }

  /** The array of roots that is indexed. */
  Head array(IndexContext index) {
    if (withoutParentheses(index.array) instanceof VariableContext variable
        && frame.scope().lookup(variable.name()) instanceof Binding.Root root
        && root.head().many()) {
      return root.head();
    }
    throw InputError.NOT_AN_ARRAY.at(Tree.span(index.array), Tree.text(index.array));
  }

  /** The lock that an expression must name. */
  Binding.Latch lock(ExprContext expr) {
    if (withoutParentheses(expr) instanceof VariableContext variable
        && frame.scope().lookup(variable.name()) instanceof Binding.Latch latch) {
      return latch;
    }
    throw mismatch(expr, Type.LOCK);
  }

  /** The struct of an expression that must be a node. */
  String structOf(ExprContext expr) {
    Type type = of(expr);
    if (isLiteral(expr, "new")) {
      throw InputError.UNTYPED_NEW.at(Tree.span(expr));
    } else if (isLiteral(expr, "null")) {
      throw InputError.MISMATCH.at(Tree.span(expr), "a node", Tree.text(expr), "none");
    } else if (!type.reference()) {
      throw mismatch(expr, Type.ANY_STRUCT);
    }
    return type.name();
  }

  /** Checks that an expression can stand where a value of some type is wanted. */
  void require(ExprContext expr, Type wanted) {
    Type type = of(expr);
    boolean fits =
        wanted.reference()
            ? type.equals(wanted) || type.equals(Type.ANY_STRUCT)
            : type.isScalar() || (wanted.equals(Type.BOOL) && type.reference());
    if (!fits) {
      throw mismatch(expr, wanted);
    }
  }

  private InputException mismatch(ExprContext expr, Type wanted) {
    String advice = wanted.reference() && isLiteral(expr, "0") ? "write `null`" : null;
    return InputError.MISMATCH.advising(
        advice, Tree.span(expr), wanted.described(), Tree.text(expr), of(expr).described());
  }
}
