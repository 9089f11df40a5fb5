package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.List;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.FunctionContext;
import vcgen.frontend.syntax.RcuParser.ParameterContext;
import vcgen.frontend.syntax.Tree;

/**
 * Inlines calls. Arguments pass by value and assignment is not an expression, so a call cannot
 * change a variable of its caller, nor a temporary that holds an operand evaluated before it.
 */
final class Calls {
  private Calls() {}

  /** Emits the call, and returns the variable that holds its result. */
  static Binding inline(CallContext call, Frame caller) {
    Declarations declarations = caller.declarations();
    FunctionContext function = declarations.callee(call);
    String name = function.name().getText();
    List<ParameterContext> parameters = function.parameter();
    List<ExprContext> arguments = call.expr();
    checkArguments(call, parameters.size());
    Scope scope = new Scope(declarations);
    for (int i = 0; i < parameters.size(); i++) {
      ExprContext argument = arguments.get(i);
      if (declarations.parameterType(parameters.get(i).type()).equals(Type.LOCK)) {
        scope.declare(parameters.get(i).name(), new Typer(caller).lock(argument));
      } else {
        Binding parameter = declare(parameters.get(i), scope, caller.unit());
        new Assignments(caller).assign(parameter, argument, Tree.span(argument));
      }
    }
    Frame frame = enter(function, call, caller, caller.flow(), scope);
    Binding result =
        caller.unit().local(Tree.text(call), declarations.resultType(function.type()), true);
    Jumps jumps = Jumps.ofHelper(frame, name, result);
    new Statements(frame, jumps).sequence(function.block());
    frame.forget(result, Tree.span(function.stop));
    frame.flow().resume(jumps.returns());
    return result;
  }

  /** The action for {@code CallRcu(node, f)}, with a graph of {@code f} for this call alone. */
  static Action callback(CallContext call, Var node, Frame caller) {
    Unit unit = caller.unit();
    FunctionContext function = unit.declarations().callback(call);
    if (function == null
        || function.parameter().size() != 1
        || !unit.declarations().resultType(function.type()).equals(Type.VOID)
        || !unit.declarations()
            .parameterType(function.parameter(0).type())
            .equals(Type.struct(node.struct()))) {
      throw InputError.NOT_A_CALLBACK.at(
          Tree.span(call.expr(1)), Tree.text(call.expr(1)), node.struct());
    }
    String name = function.name().getText();
    Site site = caller.site(call);
    Flow flow =
        new Flow(
            unit.callbackName(caller.flow().name() + "." + name), site, caller.flow().reachable());
    flow.emit(Action.Primitive.SYNC_START, site);
    flow.emit(Action.Primitive.SYNC_STOP, site);
    Frame frame = enter(function, call, caller, flow, new Scope(unit.declarations()));
    Binding.Reference parameter =
        (Binding.Reference) declare(function.parameter(0), frame.scope(), unit);
    Body body = run(function, frame, new Binding.Untracked(Type.VOID));
    return new Action.CallRcu(node, parameter.variable(), body);
  }

  static void checkArguments(CallContext call, int count) {
    if (call.expr().size() != count) {
      String wanted = count + (count == 1 ? " argument" : " arguments");
      throw InputError.ARGUMENTS.at(
          Tree.span(call), call.name().getText(), wanted, call.expr().size());
    }
  }

  private static Frame enter(
      FunctionContext function, CallContext call, Frame caller, Flow flow, Scope scope) {
    if (caller.flow().reachable()) {
      caller.unit().reached().add(function);
    }
    List<Site.Call> chain = new ArrayList<>(caller.calls());
    chain.add(new Site.Call(function.name().getText(), Tree.span(call)));
    return new Frame(caller.unit(), flow, scope, List.copyOf(chain));
  }

  /** The graph of a function that runs as a thread, with any arguments. */
  static Body thread(FunctionContext function, Unit unit) {
    String name = function.name().getText();
    Span span = Tree.span(function.name());
    Flow flow = new Flow(name, new Site(span, List.of()), true);
    Frame frame = new Frame(unit, flow, new Scope(unit.declarations()), List.of());
    for (ParameterContext parameter : function.parameter()) {
      Binding variable = declare(parameter, frame.scope(), unit);
      // An int starts with any value as it is.
      if (!(variable instanceof Binding.Whole)) {
        frame.forget(variable, Tree.span(parameter));
      }
    }
    Type type = unit.declarations().resultType(function.type());
    Binding result = type.reference() ? unit.local(name, type, true) : new Binding.Untracked(type);
    return unit.scalars().resolve(run(function, frame, result));
  }

  private static Body run(FunctionContext function, Frame frame, Binding result) {
    Jumps jumps = Jumps.ofThread(frame, function.name().getText(), result);
    new Statements(frame, jumps).sequence(function.block());
    frame.flow().exit(frame.site(Tree.span(function.stop)));
    return frame.flow().finish(Tree.span(function.name()));
  }

  private static Binding declare(ParameterContext parameter, Scope scope, Unit unit) {
    Type type = unit.declarations().parameterType(parameter.type());
    String name = parameter.name().getText();
    Binding variable =
        type.equals(Type.LOCK)
            ? new Binding.Latch(new Mutex.Named(name))
            : unit.local(name, type, false);
    scope.declare(parameter.name(), variable);
    return variable;
  }
}
