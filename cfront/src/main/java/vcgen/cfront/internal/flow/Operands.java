package vcgen.cfront.internal.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CPlace;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.cfront.internal.tree.Member;
import vcgen.cfront.internal.tree.Operator;

/** Moves the side effects and memory reads of expressions out into instructions. */
record Operands(InstructionList out, Flattener statements) {
  /** An operand with the value of the expression. */
  CExpr value(CExpr expr) {
    if (expr instanceof CExpr.Use use && statements.isLocal(use.variable())) {
      return expr;
    } else if (expr instanceof CExpr.Marked marked && !isPlace(marked.target())) {
      return value(marked.target());
    } else if (isPlace(expr)) {
      return read(expr);
    } else if (expr instanceof CExpr.AddressOf address) {
      return new CExpr.AddressOf(place(address.target()), address.type());
    } else if (expr instanceof CExpr.Offset offset) {
      return new CExpr.Offset(value(offset.pointer()), value(offset.index()), offset.back());
    } else if (expr instanceof CExpr.Convert cast) {
      boolean tests = cast.type().equals(CTypes.BOOL) && points(cast.value());
      return new CExpr.Convert(
          value(tests ? Exprs.truth(cast.value(), CPlace.ELSEWHERE) : cast.value()), cast.type());
    } else if (expr instanceof CExpr.Binary binary) {
      // Only a branch can compare nodes.
      return binary.operator().compares() && (points(binary.left()) || points(binary.right()))
          ? choose(new CExpr.Choice(binary, Exprs.ONE, Exprs.ZERO, CTypes.INT, binary.at()))
          : binary(binary);
    }
    return effect(expr);
  }

  private CExpr effect(CExpr expr) {
    if (expr instanceof CExpr.Choice choice) {
      return choose(choice);
    } else if (expr instanceof CExpr.Assign assign) {
      return assign(assign);
    } else if (expr instanceof CExpr.Invoke call) {
      CExpr callee = value(call.callee());
      List<CExpr> arguments = call.arguments().stream().map(this::value).toList();
      CVariable result = out.temporary(call.type());
      out.add(new Instruction.Call(result, callee, arguments, call.at()));
      return new CExpr.Use(result, call.at());
    } else if (expr instanceof CExpr.Sequence sequence) {
      return statements.scoped(
          sequence.first(), () -> saved(value(sequence.value()), CPlace.ELSEWHERE));
    } else if (expr instanceof CExpr.Aggregate aggregate) {
      CVariable whole = out.temporary(aggregate.type());
      initialise(whole, aggregate, aggregate.at());
      return new CExpr.Use(whole, aggregate.at());
    } else if (expr instanceof CExpr.Strange strange) {
      out.add(
          new Instruction.Obscure(
              strange.why(),
              strange.parts().stream().map(this::value).toList(),
              strange.hides(),
              strange.at()));
      return new CExpr.Opaque(strange.type());
    }
    return expr;
  }

  void initialise(CVariable variable, @Nullable CExpr initial, CPlace at) {
    CExpr whole = new CExpr.Use(variable, at);
    CExpr value =
        initial instanceof CExpr.Aggregate
            ? new CExpr.Constant(0, variable.type())
            : initial == null ? null : value(initial);
    if (statements.isLocal(variable)) {
      out.add(new Instruction.Let(variable, value, at));
    } else if (value != null) {
      out.add(new Instruction.Write(Exprs.addressOf(whole), value, Accessor.INITIAL, at));
    }
    for (CExpr.Item item :
        initial instanceof CExpr.Aggregate aggregate ? aggregate.items() : List.<CExpr.Item>of()) {
      CExpr target = whole;
      for (Member member : item.path()) {
        target = new CExpr.Select(target, member, at);
      }
      CExpr address =
          item.exact()
              ? Exprs.addressOf(target)
              : new CExpr.Offset(Exprs.addressOf(target), new CExpr.Opaque(CTypes.LONG), false);
      out.add(new Instruction.Write(address, value(item.value()), Accessor.INITIAL, at));
    }
  }

  /** Goes on if the expression is true, and else to the label. */
  void test(CExpr expr, int otherwise, CPlace at) {
    if (expr instanceof CExpr.Constant constant) {
      if (constant.value() == 0) {
        out.jump(otherwise, at);
      }
    } else if (expr instanceof CExpr.Choice choice) {
      int no = out.newLabel();
      int done = out.newLabel();
      test(choice.test(), no, choice.at());
      test(choice.yes(), otherwise, at);
      out.jump(done, at);
      out.place(no);
      test(choice.no(), otherwise, at);
      out.place(done);
    } else if (expr instanceof CExpr.Binary binary
        && binary.right() instanceof CExpr.Constant zero
        && zero.value() == 0
        && isTruth(binary.left())
        && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.UNEQUAL)) {
      int skip = out.newLabel();
      test(
          binary.left(),
          binary.operator() == Operator.EQUAL ? skip : otherwise,
          binary.operator() == Operator.EQUAL ? CPlace.ELSEWHERE : at);
      if (binary.operator() == Operator.EQUAL) {
        out.jump(otherwise, at);
      }
      out.place(skip);
    } else if (expr instanceof CExpr.Binary binary && binary.operator().compares()) {
      out.add(new Instruction.Test(binary(binary), otherwise, binary.at().or(at)));
    } else {
      out.add(new Instruction.Test(value(expr), otherwise, at));
    }
  }

  /** A copy that later assignments leave alone. */
  CExpr saved(CExpr operand, CPlace at) {
    if (operand instanceof CExpr.Constant
        || operand instanceof CExpr.Opaque
        || (operand instanceof CExpr.Use use && use.variable().id() < 0)) {
      return operand;
    }
    CVariable copy = out.temporary(operand.type());
    out.add(new Instruction.Let(copy, operand, at));
    return new CExpr.Use(copy, at);
  }

  private static boolean isTruth(CExpr expr) {
    return expr instanceof CExpr.Choice
        || (expr instanceof CExpr.Binary binary && binary.operator().compares());
  }

  private static boolean points(CExpr expr) {
    return expr.type() instanceof CType.Pointer
        || (expr instanceof CExpr.Convert cast && points(cast.value()));
  }

  private static boolean isPlace(CExpr expr) {
    return expr instanceof CExpr.Use
        || expr instanceof CExpr.Deref
        || expr instanceof CExpr.Select
        || expr instanceof CExpr.Marked;
  }

  private CExpr binary(CExpr.Binary binary) {
    return new CExpr.Binary(
        binary.operator(), value(binary.left()), value(binary.right()), binary.type(), binary.at());
  }

  /** The same lvalue, made of operands. Any other value is first put in a temporary. */
  private CExpr place(CExpr expr) {
    if (expr instanceof CExpr.Use) {
      return expr;
    } else if (expr instanceof CExpr.Deref deref) {
      return new CExpr.Deref(value(deref.pointer()), deref.at());
    } else if (expr instanceof CExpr.Select select) {
      return new CExpr.Select(place(select.base()), select.member(), select.at());
    } else if (expr instanceof CExpr.Marked marked) {
      return place(marked.target());
    }
    CVariable copy = out.temporary(expr.type());
    out.add(new Instruction.Let(copy, value(expr), CPlace.ELSEWHERE));
    return new CExpr.Use(copy, CPlace.ELSEWHERE);
  }

  private CExpr read(CExpr source) {
    CExpr address = Exprs.addressOf(place(source));
    if (source.type() instanceof CType.Array) {
      return address;
    }
    CVariable result = out.temporary(source.type());
    out.add(new Instruction.Read(result, address, accessor(source), at(source)));
    return new CExpr.Use(result, at(source));
  }

  private CExpr assign(CExpr.Assign assign) {
    CExpr value = value(assign.value());
    if (assign.target() instanceof CExpr.Use use && statements.isLocal(use.variable())) {
      out.add(new Instruction.Let(use.variable(), value, assign.at()));
      return use;
    } else if (assign.target() instanceof CExpr.Marked marked
        && marked.target() instanceof CExpr.Use use) {
      statements.published(use.variable());
    } else if (assign.target() instanceof CExpr.Deref deref
        && deref.pointer() instanceof CExpr.Use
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

  private CExpr choose(CExpr.Choice choice) {
    CVariable result = out.temporary(choice.type());
    int no = out.newLabel();
    int done = out.newLabel();
    test(choice.test(), no, choice.at());
    out.add(new Instruction.Let(result, value(choice.yes()), choice.at()));
    out.jump(done, choice.at());
    out.place(no);
    out.add(new Instruction.Let(result, value(choice.no()), choice.at()));
    out.place(done);
    return new CExpr.Use(result, choice.at());
  }

  private static int accessor(CExpr place) {
    return place instanceof CExpr.Marked marked
        ? marked.accessor() | accessor(marked.target())
        : Accessor.PLAIN;
  }

  private static CPlace at(CExpr place) {
    if (place instanceof CExpr.Use use) {
      return use.at();
    } else if (place instanceof CExpr.Marked marked) {
      return marked.at();
    }
    return place instanceof CExpr.Deref deref ? deref.at() : ((CExpr.Select) place).at();
  }
}
