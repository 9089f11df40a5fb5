package vcgen.obligations.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.invariants.formula.Term;
import vcgen.invariants.formula.Terms;
import vcgen.invariants.theory.Argument;
import vcgen.invariants.theory.Names;

/**
 * The theory's actions for a step in a forest. As for one tree, the derivation picks only ghost
 * updates, and which of its references the thread means. It may also free at once what the program
 * frees later, which can only add faults.
 */
record ForestCalls(Commands commands, Env env, View view) {
  /** The thread that runs a callback. */
  static final Term CALLBACK = new Term.Constant("callback", Names.TID);

  /** Each of these is a new name, which only the guard of the action says anything about. */
  private static final Term PARENT = new Term.Constant("parent", Names.LOC);

  private static final Term PARENT_FIELD = new Term.Constant("field of parent", Names.FLD);
  private static final Term OTHER_THREAD = new Term.Constant("other thread", Names.TID);
  private static final Term OTHER_TOKEN = new Term.Constant("other token", Names.TOKEN);

  /** The calls, unless the action means what it does in one tree. */
  Optional<List<Command.Call>> of(Action action, Ghost ghost) {
    Vocabulary vocabulary = view.vocabulary;
    if (action instanceof Action.ReadRoot read) {
      return one(
          "findRoot",
          Vocabulary.variable(read.target()),
          Vocabulary.RESULT,
          vocabulary.head(read.root()));
    } else if (action instanceof Action.Havoc havoc) {
      return one("assign", Vocabulary.variable(havoc.target()), Vocabulary.RESULT);
    } else if (action instanceof Action.Reserve reserve) {
      Var target = reserve.target();
      return one(
          "reserve",
          Vocabulary.variable(target),
          Vocabulary.RESULT,
          vocabulary.head(reserve.head()),
          vocabulary.struct(target.struct()));
    } else if (action instanceof Action.Store store) {
      Term base = commands.value(store.base());
      Term field = vocabulary.field(store.field());
      return spliced(
          base,
          field,
          ghost,
          new Command.Call("store", base, field, commands.value(store.value())));
    } else if (action instanceof Action.Unlink unlink) {
      Term node = commands.value(unlink.base());
      return spliced(
          PARENT,
          PARENT_FIELD,
          ghost,
          new Command.Call("peek", node, vocabulary.field(unlink.field()), Vocabulary.RESULT),
          new Command.Call("displace", node, PARENT, PARENT_FIELD, Vocabulary.RESULT));
    } else if (action instanceof Action.Displace displace) {
      return spliced(
          PARENT,
          PARENT_FIELD,
          ghost,
          new Command.Call(
              "displace",
              commands.value(displace.base()),
              PARENT,
              PARENT_FIELD,
              commands.value(displace.value())));
    } else if (action instanceof Action.Free free
        && ghost instanceof Ghost.Handover handover
        && handover.atOnce()) {
      return one("free", Vocabulary.variable(free.node()), commands.value(free.node()));
    } else if (action instanceof Action.Give give) {
      return Optional.of(give(give, ghost));
    } else if (action instanceof Action.CallRcu call) {
      return Optional.of(spawn(call, ghost));
    } else if (action instanceof Action.Count || action instanceof Action.Receive) {
      RefusedException.unless(
          vocabulary.isCounted(), "it counts references in a theory that has none");
      return action instanceof Action.Count count
          ? Optional.of(count(count, ghost))
          : receive((Action.Receive) action, ghost);
    }
    return section(action);
  }

  private Optional<List<Command.Call>> section(Action action) {
    int reads = env.exclusion().reads();
    if (action instanceof Action.Lock lock) {
      String verb = lock.takes() ? "lock" : "unlock";
      return lock.mutex() instanceof Mutex.Own own
          ? one(verb + "Root", commands.value(own.root()))
          : one(verb, Vocabulary.lock(((Mutex.Named) lock.mutex()).name()));
    } else if (action == Action.Primitive.WRITE_BEGIN || action == Action.Primitive.WRITE_END) {
      return section(new Action.Lock(Mutex.DEFAULT, action == Action.Primitive.WRITE_BEGIN));
    } else if ((action == Action.Primitive.READ_BEGIN && reads > 0)
        || (action == Action.Primitive.READ_END && reads > 1)) {
      // Coverage checks the depth.
      return Optional.of(List.of());
    } else if (action instanceof Action.Alone alone) {
      return one(alone.begins() ? "aloneBegin" : "aloneEnd");
    } else if (action instanceof Action.MaySleep) {
      return one("sleep");
    }
    return action instanceof Action.Trap ? one("trap") : Optional.empty();
  }

  /** The calls of a view shift. */
  List<Command.Call> shift(Ghost ghost) {
    List<Command.Call> calls = new ArrayList<>();
    if (ghost instanceof Ghost.Expire) {
      calls.add(new Command.Call("expire"));
    } else if (ghost instanceof Ghost.Parent parent) {
      calls.add(
          new Command.Call(
              "peekParent", commands.node(parent.node()), Vocabulary.RESULT, PARENT_FIELD));
    } else if (ghost instanceof Ghost.Fold fold) {
      calls.addAll(hangs(fold.hangs()));
    } else if (ghost instanceof Ghost.Unfold unfold) {
      Term node = commands.node(unfold.node());
      for (Field field : unfold.fields()) {
        calls.add(
            new Command.Call(
                "peek",
                node,
                view.vocabulary.field(field),
                Vocabulary.node(Next.result(calls.size()))));
      }
      calls.add(cut(List.of(unfold.node())));
    }
    return calls;
  }

  private Optional<List<Command.Call>> spliced(
      Term base, Term field, Ghost ghost, Command.Call... store) {
    List<Command.Call> calls = new ArrayList<>(List.of(store));
    if (ghost instanceof Ghost.Splice splice) {
      splice.tokens().forEach((slot, id) -> calls.add(tokenise(slot, commands.node(id))));
      calls.addAll(hangs(splice.hangs()));
      Argument.Where stay = trees(splice.stay());
      Argument gone =
          new Argument.Where(
              stay.variable(),
              Terms.and(trees(List.of(splice.old())).formula(), Terms.not(stay.formula())));
      calls.add(new Command.Call("splice", List.of(View.one(base), View.one(field), gone, stay)));
      for (int id : splice.severed()) {
        Term below = Terms.and(trees(List.of(id)).formula(), Terms.not(stay.formula()));
        calls.add(new Command.Call("sever", List.of(new Argument.Where(stay.variable(), below))));
      }
      if (!splice.singles().isEmpty()) {
        calls.add(cut(splice.singles()));
      }
    }
    return Optional.of(calls);
  }

  /** A step that does not say how its callback starts can never be proved. */
  private List<Command.Call> spawn(Action.CallRcu call, Ghost ghost) {
    Term node = commands.value(call.base());
    Argument nodes =
        ghost instanceof Ghost.Spawn spawn
            ? trees(spawn.nodes())
            : new Argument.Many(List.of(node));
    Command.Call start =
        new Command.Call(
            "spawn",
            List.of(
                View.one(CALLBACK),
                View.one(Vocabulary.variable(call.parameter())),
                View.one(node),
                nodes));
    return ghost instanceof Ghost.Spawn ? List.of(start) : List.of(start, new Command.Call("trap"));
  }

  private List<Command.Call> give(Action.Give give, Ghost ghost) {
    if (ghost instanceof Ghost.FreeNull) {
      return List.of(new Command.Call("freeNull", commands.value(give.node())));
    } else if (ghost instanceof Ghost.Keep && give.ifOwned()) {
      // If the thread does own the node, it still answers for it.
      return List.of();
    }
    return handover(
        give.node(),
        ghost instanceof Ghost.Handover handover ? handover : new Ghost.Handover(List.of(), false),
        give.unlinked());
  }

  /** The action checks that the nodes are exactly the tree below the variable's. */
  private List<Command.Call> handover(Var variable, Ghost.Handover handover, boolean waits) {
    List<Integer> nodes =
        new ArrayList<>(List.of(env.variables().getOrDefault(variable, Env.NULL)));
    handover.hangs().forEach(hang -> nodes.addAll(hang.below()));
    List<Command.Call> calls = hangs(handover.hangs());
    calls.add(
        new Command.Call(
            waits && !handover.atOnce() ? "giveUnlinked" : "give",
            List.of(
                View.one(commands.value(variable)), trees(nodes.stream().distinct().toList()))));
    return calls;
  }

  private List<Command.Call> count(Action.Count count, Ghost ghost) {
    Term node = commands.value(count.base());
    if (count.op() == Action.Count.Op.LEND && ghost instanceof Ghost.Handover handover) {
      return handover(count.base(), handover, false);
    }
    Ghost.Token which = token(ghost);
    Term token = Vocabulary.token(which.slot());
    List<Command.Call> calls = hangs(which.hangs());
    if (which.first()) {
      calls.add(tokenise(which.slot(), node));
    }
    calls.add(
        switch (count.op()) {
          case GET -> new Command.Call("get", token, node);
          case TRY_GET -> new Command.Call("tryGet", token, node);
          case IS_ZERO -> new Command.Call("isZero", node);
          case PUT -> new Command.Call("putOther", token, node, OTHER_THREAD, OTHER_TOKEN);
          case PUT_LAST -> new Command.Call("putLast", token, node);
          case LEND -> new Command.Call("lend", token, node, OTHER_TOKEN);
        });
    return calls;
  }

  private Optional<List<Command.Call>> receive(Action.Receive receive, Ghost ghost) {
    return one(
        receive.moves() ? "receive" : "borrow",
        Vocabulary.variable(receive.target()),
        Vocabulary.token(token(ghost).slot()),
        Vocabulary.RESULT,
        view.vocabulary.struct(receive.target().struct()),
        OTHER_TOKEN);
  }

  /** A step that names no reference gets one that no environment has. */
  private static Ghost.Token token(Ghost ghost) {
    return ghost instanceof Ghost.Token token ? token : new Ghost.Token(-1, false, List.of());
  }

  private Command.Call tokenise(int slot, Term node) {
    RefusedException.unless(
        view.vocabulary.isCounted(), "it counts references in a theory that has none");
    return new Command.Call("tokenise", Vocabulary.token(slot), node);
  }

  private List<Command.Call> hangs(List<Ghost.Hang> hangs) {
    List<Command.Call> calls = new ArrayList<>();
    for (Ghost.Hang hang : hangs) {
      calls.add(
          new Command.Call(
              hang.inner() ? "graft" : "hang",
              List.of(
                  View.one(commands.node(hang.node())),
                  View.one(view.vocabulary.field(hang.field())),
                  trees(hang.below()))));
    }
    return calls;
  }

  private Command.Call cut(List<Integer> nodes) {
    return new Command.Call(
        "cut", List.of(new Argument.Many(nodes.stream().map(commands::node).toList())));
  }

  private Argument.Where trees(List<Integer> tops) {
    return view.trees(env, tops, commands::node);
  }

  private static Optional<List<Command.Call>> one(String action, Term... arguments) {
    return Optional.of(List.of(new Command.Call(action, arguments)));
  }
}
