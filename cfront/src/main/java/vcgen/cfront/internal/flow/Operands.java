package vcgen.cfront.internal.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Expr;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;
import vcgen.cfront.internal.tree.Operator;
import vcgen.cfront.internal.tree.Place;

/** Moves the side effects and memory reads of expressions out into instructions. */
record Operands(Listing out, Flattener statements) {
  /** An operand with the value of the expression. */
  Expr value(Expr expr) {
    if (expr instanceof Expr.Use use && statements.isLocal(use.variable())) {
      return expr;
    } else if (expr instanceof Expr.Marked marked && !isPlace(marked.target())) {
      return value(marked.target());
    } else if (isPlace(expr)) {
      return read(expr);
    } else if (expr instanceof Expr.AddressOf address) {
      return new Expr.AddressOf(place(address.target()), address.type());
    } else if (expr instanceof Expr.Offset offset) {
      return new Expr.Offset(value(offset.pointer()), value(offset.index()), offset.back());
    } else if (expr instanceof Expr.Convert cast) {
      boolean tests = cast.type().equals(CTypes.BOOL) && points(cast.value());
      return new Expr.Convert(
          value(tests ? Exprs.truth(cast.value(), Place.ELSEWHERE) : cast.value()), cast.type());
    } else if (expr instanceof Expr.Binary binary) {
      // Only a branch can compare nodes.
      return binary.operator().compares() && (points(binary.left()) || points(binary.right()))
          ? choose(new Expr.Choice(binary, Exprs.ONE, Exprs.ZERO, CTypes.INT, binary.at()))
          : binary(binary);
    }
    return effect(expr);
  }

  private Expr effect(Expr expr) {
    if (expr instanceof Expr.Choice choice) {
      return choose(choice);
    } else if (expr instanceof Expr.Assign assign) {
      return assign(assign);
    } else if (expr instanceof Expr.Invoke call) {
      Expr callee = value(call.callee());
      List<Expr> arguments = call.arguments().stream().map(this::value).toList();
      CVariable result = out.temporary(call.type());
      out.add(new Instruction.Call(result, callee, arguments, call.at()));
      return new Expr.Use(result, call.at());
    } else if (expr instanceof Expr.Sequence sequence) {
      return statements.scoped(
          sequence.first(), () -> saved(value(sequence.value()), Place.ELSEWHERE));
    } else if (expr instanceof Expr.Aggregate aggregate) {
      CVariable whole = out.temporary(aggregate.type());
      initialise(whole, aggregate, aggregate.at());
      return new Expr.Use(whole, aggregate.at());
    } else if (expr instanceof Expr.Strange strange) {
      out.add(
          new Instruction.Obscure(
              strange.why(),
              strange.parts().stream().map(this::value).toList(),
              strange.hides(),
              strange.at()));
      return new Expr.Opaque(strange.type());
    }
    return expr;
  }

  void initialise(CVariable variable, @Nullable Expr initial, Place at) {
    Expr whole = new Expr.Use(variable, at);
    Expr value =
        initial instanceof Expr.Aggregate
            ? new Expr.Constant(0, variable.type())
            : initial == null ? null : value(initial);
    if (statements.isLocal(variable)) {
      out.add(new Instruction.Let(variable, value, at));
    } else if (value != null) {
      out.add(new Instruction.Write(Exprs.addressOf(whole), value, Accessor.INITIAL, at));
    }
    for (Expr.Item item :
        initial instanceof Expr.Aggregate aggregate ? aggregate.items() : List.<Expr.Item>of()) {
      Expr target = whole;
      for (Member member : item.path()) {
        target = new Expr.Select(target, member, at);
      }
      Expr address =
          item.exact()
              ? Exprs.addressOf(target)
              : new Expr.Offset(Exprs.addressOf(target), new Expr.Opaque(CTypes.LONG), false);
      out.add(new Instruction.Write(address, value(item.value()), Accessor.INITIAL, at));
    }
  }

  /** Goes on if the expression is true, and else to the label. */
  void test(Expr expr, int otherwise, Place at) {
    if (expr instanceof Expr.Constant constant) {
      if (constant.value() == 0) {
        out.jump(otherwise, at);
      }
    } else if (expr instanceof Expr.Choice choice) {
      int no = out.newLabel();
      int done = out.newLabel();
      test(choice.test(), no, choice.at());
      test(choice.yes(), otherwise, at);
      out.jump(done, at);
      out.place(no);
      test(choice.no(), otherwise, at);
      out.place(done);
    } else if (expr instanceof Expr.Binary binary
        && binary.right() instanceof Expr.Constant zero
        && zero.value() == 0
        && isTruth(binary.left())
        && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.UNEQUAL)) {
      int skip = out.newLabel();
      test(
          binary.left(),
          binary.operator() == Operator.EQUAL ? skip : otherwise,
          binary.operator() == Operator.EQUAL ? Place.ELSEWHERE : at);
      if (binary.operator() == Operator.EQUAL) {
        out.jump(otherwise, at);
      }
      out.place(skip);
    } else if (expr instanceof Expr.Binary binary && binary.operator().compares()) {
      out.add(new Instruction.Test(binary(binary), otherwise, binary.at().or(at)));
    } else {
      out.add(new Instruction.Test(value(expr), otherwise, at));
    }
  }

  /** A copy that later assignments leave alone. */
  Expr saved(Expr operand, Place at) {
    if (operand instanceof Expr.Constant
        || operand instanceof Expr.Opaque
        || (operand instanceof Expr.Use use && use.variable().id() < 0)) {
      return operand;
    }
    CVariable copy = out.temporary(operand.type());
    out.add(new Instruction.Let(copy, operand, at));
    return new Expr.Use(copy, at);
  }

  private static boolean isTruth(Expr expr) {
    return expr instanceof Expr.Choice
        || (expr instanceof Expr.Binary binary && binary.operator().compares());
  }

  private static boolean points(Expr expr) {
    return expr.type() instanceof CType.Pointer
        || (expr instanceof Expr.Convert cast && points(cast.value()));
  }

  private static boolean isPlace(Expr expr) {
    return expr instanceof Expr.Use
        || expr instanceof Expr.Deref
        || expr instanceof Expr.Select
        || expr instanceof Expr.Marked;
  }

  private Expr binary(Expr.Binary binary) {
    return new Expr.Binary(
        binary.operator(), value(binary.left()), value(binary.right()), binary.type(), binary.at());
  }

  /** The same lvalue, made of operands. Any other value is first put in a temporary. */
  private Expr place(Expr expr) {
    if (expr instanceof Expr.Use) {
      return expr;
    } else if (expr instanceof Expr.Deref deref) {
      return new Expr.Deref(value(deref.pointer()), deref.at());
    } else if (expr instanceof Expr.Select select) {
      return new Expr.Select(place(select.base()), select.member(), select.at());
    } else if (expr instanceof Expr.Marked marked) {
      return place(marked.target());
    }
    CVariable copy = out.temporary(expr.type());
    out.add(new Instruction.Let(copy, value(expr), Place.ELSEWHERE));
    return new Expr.Use(copy, Place.ELSEWHERE);
  }

  private Expr read(Expr source) {
    Expr address = Exprs.addressOf(place(source));
    if (source.type() instanceof CType.Array) {
      return address;
    }
    CVariable result = out.temporary(source.type());
    out.add(new Instruction.Read(result, address, accessor(source), at(source)));
    return new Expr.Use(result, at(source));
  }

  private Expr assign(Expr.Assign assign) {
    Expr value = value(assign.value());
    if (assign.target() instanceof Expr.Use use && statements.isLocal(use.variable())) {
      out.add(new Instruction.Let(use.variable(), value, assign.at()));
      return use;
    } else if (assign.target() instanceof Expr.Marked marked
        && marked.target() instanceof Expr.Use use) {
      statements.published(use.variable());
    } else if (assign.target() instanceof Expr.Deref deref
        && deref.pointer() instanceof Expr.Use
        && value.type() instanceof CType.Scalar) {
      // The store may change a variable that the value is computed from.
      value = saved(value, assign.at());
    }
    out.add(
        new Instruction.Write(
            Exprs.addressOf(place(assign.target())),
            value,
            accessor(assign.target()),
            assign.at()));
    return value;
  }

  private Expr choose(Expr.Choice choice) {
    CVariable result = out.temporary(choice.type());
    int no = out.newLabel();
    int done = out.newLabel();
    test(choice.test(), no, choice.at());
    out.add(new Instruction.Let(result, value(choice.yes()), choice.at()));
    out.jump(done, choice.at());
    out.place(no);
    out.add(new Instruction.Let(result, value(choice.no()), choice.at()));
    out.place(done);
    return new Expr.Use(result, choice.at());
  }

  private static int accessor(Expr place) {
    return place instanceof Expr.Marked marked
        ? marked.accessor() | accessor(marked.target())
        : Accessor.PLAIN;
  }

  private static Place at(Expr place) {
    if (place instanceof Expr.Use use) {
      return use.at();
    } else if (place instanceof Expr.Marked marked) {
      return marked.at();
    }
    return place instanceof Expr.Deref deref ? deref.at() : ((Expr.Select) place).at();
  }
}
