package vcgen.frontend.desugar;

import java.util.Objects;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.InputError;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.IndexContext;
import vcgen.frontend.syntax.RcuParser.VariableContext;
import vcgen.frontend.syntax.Tree;

/** Turns calls of the built-in functions into actions. */
record Builtins(Frame frame) {
  /** Emits the call, and leaves every way out of it suspended. */
  Outcomes perform(CallContext call) {
    Builtin builtin = Objects.requireNonNull(frame.declarations().builtin(call));
    Calls.checkArguments(call, builtin.arguments());
    ExprContext argument = Typer.withoutParentheses(call.expr(0));
    Var node = new References(frame).node(argument);
    if (argument instanceof IndexContext
        || (argument instanceof VariableContext name
            && frame.scope().lookup(name.name()) instanceof Binding.Root)) {
      throw InputError.ROOT_AS_NODE.at(
          Tree.span(argument), call.name().getText(), Tree.text(argument));
    }
    return switch (builtin) {
      case UNLINK -> once(new Action.Unlink(node, link(node, call.expr(1))), call);
      case CALL_RCU -> once(Calls.callback(call, node, frame), call);
      case GET -> once(new Action.Count(node, Action.Count.Op.GET), call);
      case TRY_GET -> either(node, Action.Count.Op.TRY_GET, Action.Count.Op.IS_ZERO, call);
      case PUT -> either(node, Action.Count.Op.PUT_LAST, Action.Count.Op.PUT, call);
    };
  }

  /** The field that held the node gets this field's value, so both must be of one struct. */
  private Field link(Var node, ExprContext name) {
    return frame
        .declarations()
        .field(node.struct(), name.getText())
        .filter(field -> field.target().equals(node.struct()))
        .orElseThrow(
            () -> InputError.NOT_A_LINK.at(Tree.span(name), Tree.text(name), node.struct()));
  }

  private Outcomes once(Action action, CallContext call) {
    frame.emit(action, call);
    return Outcomes.constant(true, frame.flow().suspend());
  }

  private Outcomes either(Var node, Action.Count.Op yes, Action.Count.Op no, CallContext call) {
    return frame
        .flow()
        .split(new Action.Count(node, yes), new Action.Count(node, no), frame.site(call));
  }
}
