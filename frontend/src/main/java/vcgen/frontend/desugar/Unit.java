package vcgen.frontend.desugar;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import vcgen.frontend.internal.scalars.Scalars;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;
import vcgen.frontend.syntax.RcuParser.FunctionContext;

/** What the threads and inlined calls of one entry point share. */
final class Unit {
  private final Declarations declarations;
  private final Set<FunctionContext> reached = new HashSet<>();
  private final Scalars scalars = new Scalars();
  private final Map<String, Integer> callbacks = new HashMap<>();
  private int variables;
  private int flags;

  Unit(Declarations declarations) {
    this.declarations = declarations;
  }

  Declarations declarations() {
    return declarations;
  }

  Scalars scalars() {
    return scalars;
  }

  /** This name, numbered from its second use on. */
  String callbackName(String name) {
    int uses = callbacks.merge(name, 1, Integer::sum);
    return uses == 1 ? name : name + "-" + uses;
  }

  /** The functions that are inlined at some reachable call. */
  Set<FunctionContext> reached() {
    return reached;
  }

  /** How many variables exist so far, which is the id of the next. */
  int variables() {
    return variables;
  }

  /** How many flags exist so far, which is the id of the next. */
  int flags() {
    return flags;
  }

  Var temporary(String name, String struct) {
    return new Var(variables++, name, struct, true);
  }

  Flag flag(String name) {
    return new Flag(flags++, name);
  }

  /** A new local variable of any type. */
  Binding local(String name, Type type, boolean temporary) {
    if (type.reference()) {
      return new Binding.Reference(new Var(variables++, name, type.name(), temporary));
    } else if (type.equals(Type.INT)) {
      return new Binding.Whole(scalars.variable(name));
    }
    return type.equals(Type.BOOL) ? new Binding.Tracked(flag(name)) : new Binding.Untracked(type);
  }
}
