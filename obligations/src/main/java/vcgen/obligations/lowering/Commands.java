package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.invariants.formula.Sort;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.query.Fact;
import vcgen.invariants.theory.Names;

/**
 * Says what an action, a ghost step or a case split does. The machine effect of an action comes
 * from the program alone. The derivation only picks the ghost update that goes with it.
 */
final class Commands {
  private final Vocabulary vocabulary;
  private final Env env;

  private final View view;

  Commands(View view, Env env) {
    this.view = view;
    this.vocabulary = view.vocabulary;
    this.env = env;
  }

  Command action(Action action, Ghost ghost) {
    List<Command.Call> calls = uses(action);
    if (action instanceof Action.Access access) {
      calls.add(new Command.Call("nonNull", value(access.base())));
    }
    List<Fact> guards = List.of();
    Map<Flag, Term> flags = Map.of();
    if (action instanceof Action.Compare test) {
      guards =
          List.of(
              guard(
                  Actions.show(test),
                  Terms.equal(value(test.left()), value(test.right())),
                  test.equal()));
    } else if (action instanceof Action.TestFlag test) {
      guards = List.of(guard(Actions.show(test), Vocabulary.flag(test.flag()), test.value()));
    } else if (action instanceof Action.SetFlag set) {
      Boolean value = set.value();
      flags =
          Map.of(
              set.flag(),
              value == null ? new Term.Constant("either", Sort.BOOL) : Terms.truth(value));
    } else if (!(action instanceof Action.Skip || action instanceof Action.Assert)) {
      Optional<List<Command.Call>> own =
          vocabulary.isForest()
              ? new ForestCalls(this, env, view).of(action, ghost)
              : Optional.empty();
      RefusedException.unless(
          vocabulary.isForest() || Actions.fitsOneTree(action, vocabulary.program()),
          "the theory has no such action");
      calls.addAll(own.orElseGet(() -> List.of(effect(action, ghost))));
    }
    return new Command(calls, guards, flags);
  }

  /** Each operand has the value that the environment gives it, and may be used. */
  List<Command.Call> uses(Action action) {
    List<Command.Call> calls = new ArrayList<>();
    Actions.used(action)
        .forEach(
            operand ->
                calls.add(new Command.Call("use", Vocabulary.variable(operand), value(operand))));
    return calls;
  }

  Command shift(Ghost ghost) {
    if (ghost instanceof Ghost.Peek peek) {
      return Command.of(
          new Command.Call(
              "peek", node(peek.node()), vocabulary.field(peek.field()), Vocabulary.RESULT));
    } else if (vocabulary.isForest()) {
      return new Command(new ForestCalls(this, env, view).shift(ghost), List.of(), Map.of());
    } else if (ghost instanceof Ghost.Abandon abandon) {
      return Command.of(new Command.Call("abandon", node(abandon.node())));
    }
    return Command.of();
  }

  /** One side of a split. The two sides assume a formula and its negation, so they cover all. */
  Command side(Condition condition, boolean outcome) {
    Term formula;
    if (condition instanceof Condition.Points points) {
      formula =
          view.denote(
              "edge",
              node(points.parent()),
              vocabulary.field(points.field()),
              node(points.child()));
    } else {
      Condition.Same same = (Condition.Same) condition;
      formula = Terms.equal(node(same.left()), node(same.right()));
    }
    return new Command(List.of(), List.of(guard("this case is taken", formula, outcome)), Map.of());
  }

  /** An undefined variable gets a value of which nothing is known, so that its use is refuted. */
  Term value(@Nullable Var variable) {
    if (variable == null) {
      return Names.NULL;
    }
    Integer id = env.variables().get(variable);
    return id == null
        ? new Term.Constant("value of " + variable.name() + "#" + variable.id(), Names.LOC)
        : node(id);
  }

  private Command.Call effect(Action action, Ghost ghost) {
    if (action instanceof Action.ReadRoot read) {
      return new Command.Call("readRoot", Vocabulary.variable(read.target()));
    } else if (action instanceof Action.Copy copy) {
      return new Command.Call("assign", Vocabulary.variable(copy.target()), value(copy.source()));
    } else if (action instanceof Action.Load load) {
      boolean observes =
          vocabulary.isForest()
              ? ghost instanceof Ghost.Observe
              : env.nodes().get(env.variables().getOrDefault(load.base(), Env.NULL))
                  instanceof Node.Seen;
      return new Command.Call(
          observes ? "loadSeen" : "load",
          Vocabulary.variable(load.target()),
          value(load.base()),
          vocabulary.field(load.field()),
          Vocabulary.RESULT);
    } else if (action instanceof Action.Store store) {
      return store(
          value(store.base()), vocabulary.field(store.field()), value(store.value()), ghost);
    } else if (action instanceof Action.Touch touch) {
      return new Command.Call(touch.writes() ? "writeScalar" : "readScalar", value(touch.base()));
    } else if (action instanceof Action.New allocate) {
      return new Command.Call(
          "allocate",
          Vocabulary.variable(allocate.target()),
          Vocabulary.RESULT,
          vocabulary.struct(allocate.target().struct()));
    } else if (action instanceof Action.Undefine undefine) {
      return new Command.Call("forget", Vocabulary.variable(undefine.target()));
    } else if (action instanceof Action.Free free) {
      return ghost instanceof Ghost.FreeNull
          ? new Command.Call("freeNull", value(free.node()))
          : new Command.Call(
              free.deferred() ? "retire" : "free",
              Vocabulary.variable(free.node()),
              value(free.node()));
    } else if (action instanceof Action.Fork) {
      return new Command.Call("fork");
    }
    return new Command.Call(
        switch ((Action.Primitive) action) {
          case WRITE_BEGIN -> "writeBegin";
          case WRITE_END -> "writeEnd";
          case READ_BEGIN -> "readBegin";
          case READ_END -> "readEnd";
          case SYNC_START -> "syncStart";
          case SYNC_STOP -> "syncStop";
          case EXIT -> "finish";
        });
  }

  private Command.Call store(Term base, Term field, Term value, Ghost ghost) {
    if (ghost instanceof Ghost.Unlink unlink) {
      return new Command.Call("unlink", base, field, node(unlink.node()), value);
    } else if (ghost instanceof Ghost.Replace replace) {
      return new Command.Call("replace", base, field, node(replace.node()), value);
    } else if (ghost instanceof Ghost.Insert insert) {
      return new Command.Call("insert", base, field, value, vocabulary.field(insert.field()));
    }
    return new Command.Call("store", base, field, value);
  }

  Term node(int id) {
    Scoping.checkNode(env, id);
    return Vocabulary.node(id);
  }

  private static Fact guard(String words, Term formula, boolean outcome) {
    return new Fact("condition", words, outcome ? formula : Terms.not(formula));
  }
}
