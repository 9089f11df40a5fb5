package vcgen.frontend.desugar;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.internal.scalars.IntValue;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.AccessContext;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.IndexContext;
import vcgen.frontend.syntax.RcuParser.VariableContext;
import vcgen.frontend.syntax.Tree;

/** Splits reference expressions into atomic actions, left to right, one load each. */
record References(Frame frame) {
  /** Evaluates an expression that must be a node of some struct. */
  Var node(ExprContext expr) {
    return variable(expr, new Typer(frame).structOf(expr));
  }

  /** Evaluates an expression; the literal {@code null} needs no variable. */
  @Nullable Var value(ExprContext expr, String struct) {
    return Typer.isLiteral(expr, "null") ? null : variable(expr, struct);
  }

  /** Evaluates an expression into a temporary, unless some variable holds it already. */
  Var variable(ExprContext written, String struct) {
    ExprContext expr = Typer.withoutParentheses(written);
    new Typer(frame).require(expr, Type.struct(struct));
    if (expr instanceof CallContext call) {
      return ((Binding.Reference) Calls.inline(call, frame)).variable();
    } else if (expr instanceof VariableContext name
        && frame.scope().lookup(name.name()) instanceof Binding.Reference local) {
      return local.variable();
    }
    Var temporary = frame.unit().temporary(Tree.text(expr), struct);
    assign(temporary, expr, Tree.span(expr));
    return temporary;
  }

  /** Emits {@code target = written}. Only the last action changes the target. */
  void assign(Var target, ExprContext written, Span at) {
    ExprContext expr = Typer.withoutParentheses(written);
    new Typer(frame).require(expr, Type.struct(target.struct()));
    if (expr instanceof AccessContext access) {
      Var base = node(access.expr());
      frame.emit(new Action.Load(target, base, field(base, access)), place(access));
    } else if (expr instanceof IndexContext index) {
      IntValue key = new Numbers(frame).value(index.key);
      frame.emit(frame.unit().scalars().root(target, new Typer(frame).array(index), key), at);
    } else if (Typer.isLiteral(expr, "new")) {
      frame.emit(new Action.New(target), at);
    } else if (expr instanceof VariableContext name
        && frame.scope().lookup(name.name()) instanceof Binding.Root) {
      frame.emit(new Action.ReadRoot(target, name.getText()), at);
    } else {
      frame.emit(new Action.Copy(target, value(expr, target.struct())), at);
    }
  }

  Field field(Var base, AccessContext access) {
    return frame.declarations().field(base.struct(), access.name().getText()).orElseThrow();
  }

  /** Where a field access stands; in a chain over several lines, the name of its field. */
  static Span place(AccessContext access) {
    return Tree.span(access.start.getLine() == access.stop.getLine() ? access : access.name());
  }
}
