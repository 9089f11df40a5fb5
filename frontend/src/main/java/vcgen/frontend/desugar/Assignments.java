package vcgen.frontend.desugar;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import vcgen.frontend.internal.scalars.IntValue;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.InputError;
import vcgen.frontend.source.Span;
import vcgen.frontend.syntax.RcuParser.AccessContext;
import vcgen.frontend.syntax.RcuParser.CallContext;
import vcgen.frontend.syntax.RcuParser.DeclarationContext;
import vcgen.frontend.syntax.RcuParser.DeclaratorContext;
import vcgen.frontend.syntax.RcuParser.EffectContext;
import vcgen.frontend.syntax.RcuParser.ExprContext;
import vcgen.frontend.syntax.RcuParser.IndexContext;
import vcgen.frontend.syntax.RcuParser.NameContext;
import vcgen.frontend.syntax.RcuParser.VariableContext;
import vcgen.frontend.syntax.Tree;

/** Declarations of locals, assignments, increments and calls that stand as statements. */
record Assignments(Frame frame) {
  /** A name with no value of its own takes that of the next name that has one, as in the paper. */
  void declare(DeclarationContext declaration) {
    Type type = frame.declarations().variableType(declaration.type());
    Map<NameContext, Binding> waiting = new LinkedHashMap<>();
    for (DeclaratorContext declarator : declaration.declarator()) {
      Declarations.refuseArray(declarator, type);
      Binding variable = frame.unit().local(declarator.name().getText(), type, false);
      frame.scope().declare(declarator.name(), variable);
      waiting.put(declarator.name(), variable);
      if (declarator.expr() != null) {
        refuseOwnValue(waiting.keySet(), declarator.expr());
        waiting.remove(declarator.name());
        assign(variable, declarator.expr(), Tree.span(declarator));
        waiting.forEach((name, other) -> copy(other, variable, Tree.span(name)));
        waiting.clear();
      }
    }
    waiting.forEach((name, variable) -> frame.forget(variable, Tree.span(name)));
  }

  /** In a loop, such a use would see the value of the round before. */
  private static void refuseOwnValue(Set<NameContext> declared, ExprContext value) {
    Set<String> names = declared.stream().map(NameContext::getText).collect(Collectors.toSet());
    for (VariableContext use : Tree.find(value, VariableContext.class)) {
      if (names.contains(use.getText())) {
        throw InputError.OWN_VALUE.at(Tree.span(use), use.getText());
      }
    }
  }

  private void copy(Binding target, Binding source, Span at) {
    if (target instanceof Binding.Reference to && source instanceof Binding.Reference from) {
      frame.emit(new Action.Copy(to.variable(), from.variable()), at);
    } else if (target instanceof Binding.Tracked to) {
      Conditions conditions = new Conditions(frame);
      conditions.set(to.flag(), conditions.test(source, frame.site(at)), at);
    } else {
      store(target, Numbers.read(source), at);
    }
  }

  /** Gives a local int a value. Of any other scalar, nothing is known afterwards. */
  private void store(Binding target, IntValue value, Span at) {
    if (target instanceof Binding.Whole whole) {
      frame.emit(frame.unit().scalars().assign(whole.scalar(), value), at);
    } else {
      frame.forget(target, at);
    }
  }

  /** Emits {@code target = value}. */
  void assign(Binding target, ExprContext value, Span at) {
    Conditions conditions = new Conditions(frame);
    if (target instanceof Binding.Reference reference) {
      new References(frame).assign(reference.variable(), value, at);
    } else if (target instanceof Binding.Tracked tracked) {
      conditions.set(tracked.flag(), conditions.evaluate(value), at);
    } else if (target instanceof Binding.Whole) {
      store(target, new Numbers(frame).value(value), at);
    } else if (target instanceof Binding.Root root) {
      throw InputError.ROOT_ASSIGNED.at(at, root.head().name());
    } else if (target instanceof Binding.Latch latch) {
      throw InputError.LOCK_ASSIGNED.at(at, latch.mutex().name());
    } else {
      conditions.discard(value, target.type());
    }
  }

  void perform(EffectContext effect) {
    ExprContext target = Typer.withoutParentheses(effect.target);
    if (effect.op == null && target instanceof CallContext call) {
      if (frame.declarations().builtin(call) == null) {
        Calls.inline(call, frame);
      } else {
        frame.flow().resume(new Builtins(frame).perform(call).all());
      }
    } else if (effect.op != null && target instanceof IndexContext index) {
      new Typer(frame).array(index);
      throw InputError.ROOT_ASSIGNED.at(Tree.span(effect), Tree.text(index));
    } else if (effect.op != null && target instanceof AccessContext access) {
      toField(access, effect);
    } else if (effect.op != null && target instanceof VariableContext variable) {
      toVariable(variable, effect);
    } else {
      // `Node *x` reads as a product. Looking its first name up gives the better message.
      Tree.find(target, VariableContext.class).forEach(use -> frame.scope().lookup(use.name()));
      throw (effect.op == null ? InputError.NO_EFFECT : InputError.NOT_ASSIGNABLE)
          .at(Tree.span(target), Tree.text(target));
    }
  }

  private void toVariable(VariableContext target, EffectContext effect) {
    Binding variable = frame.scope().lookup(target.name());
    if (isPlain(effect)) {
      assign(variable, effect.value, Tree.span(effect));
      return;
    }
    new Typer(frame).require(target, Type.INT);
    IntValue amount =
        effect.value == null ? new IntValue.Constant(1) : new Numbers(frame).value(effect.value);
    String op = effect.op.getText().substring(0, 1);
    store(variable, Numbers.apply(op, Numbers.read(variable), amount), Tree.span(effect));
  }

  private void toField(AccessContext target, EffectContext effect) {
    References references = new References(frame);
    Type type = new Typer(frame).of(target);
    Var base = references.node(target.expr());
    String name = target.name().getText();
    if (!isPlain(effect)) {
      new Typer(frame).require(target, Type.INT);
      frame.emit(new Action.Touch(base, name, false), References.place(target));
    }
    if (type.reference()) {
      Var value = references.value(effect.value, type.name());
      boolean oneLine = effect.start.getLine() == effect.stop.getLine();
      frame.emit(
          new Action.Store(base, references.field(base, target), value),
          oneLine ? Tree.span(effect) : References.place(target));
      return;
    }
    if (effect.value != null) {
      new Conditions(frame).discard(effect.value, isPlain(effect) ? type : Type.INT);
    }
    frame.emit(new Action.Touch(base, name, true), References.place(target));
  }

  private static boolean isPlain(EffectContext effect) {
    return effect.op.getText().equals("=");
  }
}
