package vcgen.frontend.desugar;

import java.util.ArrayList;
import java.util.List;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Site;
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
    if (parameters.size() != arguments.size()) {
      String wanted = parameters.size() + (parameters.size() == 1 ? " argument" : " arguments");
      throw InputError.ARGUMENTS.at(Tree.span(call), name, wanted, arguments.size());
    }
    Scope scope = new Scope(declarations);
    for (int i = 0; i < parameters.size(); i++) {
      Binding parameter = declare(parameters.get(i), scope, caller.unit());
      new Assignments(caller).assign(parameter, arguments.get(i), Tree.span(arguments.get(i)));
    }
    if (caller.flow().reachable()) {
      caller.unit().reached().add(function);
    }
    List<Site.Call> chain = new ArrayList<>(caller.calls());
    chain.add(new Site.Call(name, Tree.span(call)));
    Frame frame = new Frame(caller.unit(), caller.flow(), scope, List.copyOf(chain));
    Binding result =
        caller.unit().local(Tree.text(call), declarations.resultType(function.type()), true);
    Jumps jumps = Jumps.ofHelper(frame, name, result);
    new Statements(frame, jumps).sequence(function.block());
    frame.forget(result, Tree.span(function.stop));
    frame.flow().resume(jumps.returns());
    return result;
  }

  /** The graph of a function that runs as a thread, with any arguments. */
  static Body thread(FunctionContext function, Unit unit) {
    String name = function.name().getText();
    Span span = Tree.span(function.name());
    Flow flow = new Flow(name, new Site(span, List.of()), true);
    Frame frame = new Frame(unit, flow, new Scope(unit.declarations()), List.of());
    for (ParameterContext parameter : function.parameter()) {
      frame.forget(declare(parameter, frame.scope(), unit), Tree.span(parameter));
    }
    Type type = unit.declarations().resultType(function.type());
    Binding result = type.reference() ? unit.local(name, type, true) : new Binding.Untracked(type);
    new Statements(frame, Jumps.ofThread(frame, name, result)).sequence(function.block());
    flow.exit(frame.site(Tree.span(function.stop)));
    return flow.finish(span);
  }

  private static Binding declare(ParameterContext parameter, Scope scope, Unit unit) {
    Type type = unit.declarations().variableType(parameter.type());
    Binding variable = unit.local(parameter.name().getText(), type, false);
    scope.declare(parameter.name(), variable);
    return variable;
  }
}
