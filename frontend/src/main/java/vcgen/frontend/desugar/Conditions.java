package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.internal.scalars.Guess;
import vcgen.frontend.internal.scalars.IntValue;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.AccessContext;
import vcgen.frontend.syntax.RcuParser.BinaryContext;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.LiteralContext;
import vcgen.frontend.syntax.RcuParser.UnaryContext;
import vcgen.frontend.syntax.RcuParser.VariableContext;
import vcgen.frontend.syntax.Tree;

/** Turns conditions into tests and field reads, with C's short circuits. */
record Conditions(Frame frame) {
  /** Evaluates a condition and branches on it, so that every way out is a yes or a no. */
  Outcomes branch(ExprContext expr) {
    Outcomes outcomes = evaluate(expr);
    if (outcomes.either().isEmpty()) {
      return outcomes;
    }
    flow().resume(outcomes.either());
    String text = Tree.text(expr);
    Outcomes tested =
        flow()
            .split(
                assume(outcomes.value(), true, text),
                assume(outcomes.value(), false, text),
                frame.site(expr));
    return Outcomes.of(outcomes.yes(), outcomes.no()).plus(tested);
  }

  private Action assume(IntValue value, boolean outcome, String text) {
    return value.equals(IntValue.UNKNOWN)
        ? Guess.of(text, outcome)
        : frame.unit().scalars().assume(value, outcome, text);
  }

  /** Evaluates a scalar for the sake of the nodes that it reads. */
  void discard(ExprContext expr, Type wanted) {
    new Typer(frame).require(expr, wanted);
    if (!(Typer.withoutParentheses(expr) instanceof VariableContext)
        || new Typer(frame).of(expr).reference()) {
      flow().resume(evaluate(expr).all());
    }
  }

  /** Gives a flag the value of a condition that has just been evaluated. */
  void set(Flag flag, Outcomes value, Span at) {
    Action either = frame.unit().scalars().assign(flag, value.value());
    join(value, new Action.SetFlag(flag, true), new Action.SetFlag(flag, false), either, at);
  }

  /** Joins the ways out of a condition, each after an action of its own. */
  void join(Outcomes ways, Action yes, Action no, Action either, Span at) {
    List<Flow.Open> done = new ArrayList<>(setOn(ways.yes(), yes, at));
    done.addAll(setOn(ways.no(), no, at));
    done.addAll(setOn(ways.either(), either, at));
    flow().resume(done);
  }

  private List<Flow.Open> setOn(List<Flow.Open> ways, Action action, Span at) {
    flow().resume(ways);
    frame.emit(action, at);
    return flow().suspend();
  }

  /** Evaluates a condition, and leaves every way out of it suspended. */
  Outcomes evaluate(ExprContext written) {
    ExprContext expr = Typer.withoutParentheses(written);
    Typer typer = new Typer(frame);
    typer.require(expr, Type.BOOL);
    if (typer.of(expr).reference()) {
      return isNull(expr).negated();
    } else if (expr instanceof LiteralContext literal) {
      return Outcomes.constant(!literal.getText().matches("false|(0[xX])?0+"), flow().suspend());
    } else if (typer.of(expr).equals(Type.INT) || expr instanceof AccessContext) {
      IntValue value = new Numbers(frame).compute(expr);
      return Outcomes.pending(value, flow().suspend());
    } else if (expr instanceof VariableContext variable) {
      return test(frame.scope().lookup(variable.name()), frame.site(expr));
    } else if (expr instanceof CallContext call) {
      return frame.declarations().builtin(call) != null
          ? new Builtins(frame).perform(call)
          : test(Calls.inline(call, frame), frame.site(expr));
    }
    return expr instanceof BinaryContext binary
        ? binary(binary)
        : evaluate(((UnaryContext) expr).expr()).negated();
  }

  /** Branches on a variable, if it is tracked. */
  Outcomes test(Binding variable, Site site) {
    if (variable instanceof Binding.Tracked tracked) {
      return flow()
          .split(
              new Action.TestFlag(tracked.flag(), true),
              new Action.TestFlag(tracked.flag(), false),
              site);
    }
    return Outcomes.pending(IntValue.UNKNOWN, flow().suspend());
  }

  private Outcomes binary(BinaryContext expr) {
    return switch (expr.op.getText()) {
      case "&&" -> shortCircuit(expr, false);
      case "||" -> shortCircuit(expr, true);
      case "==" -> equality(expr);
      case "!=" -> equality(expr).negated();
      default -> comparison(expr.op.getText(), expr);
    };
  }

  /** The right operand runs unless the left has the value {@code decisive}. */
  private Outcomes shortCircuit(BinaryContext expr, boolean decisive) {
    Outcomes left = branch(expr.left);
    flow().resume(decisive ? left.no() : left.yes());
    return Outcomes.constant(decisive, decisive ? left.yes() : left.no())
        .plus(evaluate(expr.right));
  }

  private Outcomes comparison(String op, BinaryContext expr) {
    IntValue value = new Numbers(frame).binary(op, expr);
    return Outcomes.pending(value, flow().suspend());
  }

  private Outcomes equality(BinaryContext expr) {
    Typer typer = new Typer(frame);
    Type left = typer.of(expr.left);
    Type right = typer.of(expr.right);
    if (left.reference() || right.reference()) {
      return sameNode(expr);
    }
    boolean truths =
        left.equals(Type.BOOL)
            ? right.equals(Type.BOOL) || isBit(expr.right)
            : right.equals(Type.BOOL) && isBit(expr.left);
    return truths ? sameTruth(expr) : comparison("==", expr);
  }

  private static boolean isBit(ExprContext expr) {
    return Typer.isLiteral(expr, "0") || Typer.isLiteral(expr, "1");
  }

  private Outcomes sameNode(BinaryContext expr) {
    if (Typer.isLiteral(expr.right, "null")) {
      return isNull(expr.left);
    } else if (Typer.isLiteral(expr.left, "null")) {
      return isNull(expr.right);
    }
    References references = new References(frame);
    Var left = references.node(expr.left);
    return compare(left, references.variable(expr.right, left.struct()), expr);
  }

  private Outcomes isNull(ExprContext expr) {
    if (Typer.isLiteral(expr, "null")) {
      return Outcomes.constant(true, flow().suspend());
    }
    return compare(new References(frame).node(expr), null, expr);
  }

  private Outcomes compare(Var left, @Nullable Var right, ExprContext at) {
    return flow()
        .split(
            new Action.Compare(left, right, true),
            new Action.Compare(left, right, false),
            frame.site(at));
  }

  /** Keeps the left value in a flag, so that the right operand is emitted only once. */
  private Outcomes sameTruth(BinaryContext expr) {
    Binding.Tracked left = new Binding.Tracked(frame.unit().flag("(" + Tree.text(expr.left) + ")"));
    set(left.flag(), evaluate(expr.left), Tree.span(expr.left));
    Outcomes right = evaluate(expr.right);
    flow().resume(right.yes());
    Outcomes whenTrue = test(left, frame.site(expr));
    flow().resume(right.no());
    Outcomes whenFalse = test(left, frame.site(expr)).negated();
    return whenTrue.plus(whenFalse).plus(Outcomes.pending(IntValue.UNKNOWN, right.either()));
  }

  private Flow flow() {
    return frame.flow();
  }
}
