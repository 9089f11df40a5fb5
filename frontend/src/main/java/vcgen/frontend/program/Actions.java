package vcgen.frontend.program;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What an action looks like in source text, and which variables it mentions. */
public final class Actions {
  private Actions() {}

  /** The action as source text, with no closing semicolon. */
  public static String show(Action action) {
    if (action instanceof Action.Skip skip) {
      return skip.text();
    } else if (action instanceof Action.ReadRoot read) {
      return read.target().temporary() && read.target().name().equals(read.root())
          ? "load " + read.root()
          : read.target().name() + " = " + read.root();
    } else if (action instanceof Action.Copy copy) {
      return copy.target().name() + " = " + name(copy.source());
    } else if (action instanceof Action.Load load) {
      String value = load.base().name() + "." + load.field().name();
      return load.target().temporary() && load.target().name().equals(value)
          ? "load " + value
          : load.target().name() + " = " + value;
    } else if (action instanceof Action.Store store) {
      return store.base().name() + "." + store.field().name() + " = " + name(store.value());
    } else if (action instanceof Action.Touch touch) {
      return (touch.writes() ? "write " : "read ") + touch.base().name() + "." + touch.field();
    } else if (action instanceof Action.New allocation) {
      return allocation.target().name() + " = new";
    } else if (action instanceof Action.Undefine undefine) {
      return undefine.target().struct() + " " + undefine.target().name();
    } else if (action instanceof Action.Free free) {
      return (free.deferred() ? "FreeRcu(" : "Free(") + free.node().name() + ")";
    }
    return showForest(action);
  }

  private static String showForest(Action action) {
    if (action instanceof Action.Lock lock) {
      return (lock.takes() ? "WriteBegin(" : "WriteEnd(")
          + (lock.mutex() instanceof Mutex.Own own
              ? own.root().name()
              : ((Mutex.Named) lock.mutex()).name())
          + ")";
    } else if (action instanceof Action.Alone alone) {
      return alone.begins() ? "no other thread runs" : "other threads may run";
    } else if (action instanceof Action.Unlink unlink) {
      return "Unlink(" + unlink.base().name() + ", " + unlink.field().name() + ")";
    } else if (action instanceof Action.Displace displace) {
      return displace.value().name() + " takes the place of " + displace.base().name();
    } else if (action instanceof Action.CallRcu call) {
      return "CallRcu(" + call.base().name() + ", " + call.callback().name() + ")";
    } else if (action instanceof Action.Havoc havoc) {
      return havoc.target().name() + " = any value";
    } else if (action instanceof Action.MaySleep sleep) {
      return sleep.call();
    } else if (action instanceof Action.Trap trap) {
      return trap.message();
    } else if (action instanceof Action.Reserve reserve) {
      return reserve.target().name() + " = a node of " + reserve.head();
    } else if (action instanceof Action.Give give) {
      return "hand over " + give.node().name();
    } else if (action instanceof Action.Receive receive) {
      return receive.target().name() + " = a counted reference";
    } else if (action instanceof Action.Count count) {
      String node = count.base().name();
      return switch (count.op()) {
        case GET -> "Get(" + node + ")";
        case TRY_GET -> "assume TryGet(" + node + ")";
        case IS_ZERO -> "assume !TryGet(" + node + ")";
        case PUT -> "assume !Put(" + node + ")";
        case PUT_LAST -> "assume Put(" + node + ")";
        case LEND -> "hand over a reference to " + node;
      };
    }
    return showControl(action);
  }

  private static String showControl(Action action) {
    if (action instanceof Action.Compare test) {
      return "assume " + test.left().name() + (test.equal() ? " == " : " != ") + name(test.right());
    } else if (action instanceof Action.TestFlag test) {
      return (test.value() ? "assume " : "assume !") + test.flag().name();
    } else if (action instanceof Action.SetFlag set) {
      return set.flag().name() + " = " + (set.value() == null ? "true or false" : set.value());
    } else if (action instanceof Action.Assert annotation) {
      return (annotation.invariant() ? "invariant " : "assert ")
          + join(annotation.claims(), Actions::showClaim, ", ", "{ ", " }");
    } else if (action instanceof Action.Fork fork) {
      return join(fork.threads(), Body::name, " || ", "", "");
    }
    return switch ((Action.Primitive) action) {
      case WRITE_BEGIN -> "WriteBegin";
      case WRITE_END -> "WriteEnd";
      case READ_BEGIN -> "ReadBegin";
      case READ_END -> "ReadEnd";
      case SYNC_START -> "SyncStart";
      case SYNC_STOP -> "SyncStop";
      case EXIT -> "return";
    };
  }

  /** The claim as an annotation spells it. */
  public static String showClaim(Claim claim) {
    String map =
        join(claim.fields(), e -> choice(e.fields()) + " -> " + name(e.target()), ", ", " {", "}");
    List<Claim.Step> path = claim.path();
    return claim.variable().name()
        + ": "
        + switch (claim.kind()) {
          case ITR ->
              path == null
                  ? "rcuItr"
                  : "rcuItr "
                      + (path.isEmpty() ? "eps" : join(path, Actions::showStep, ".", "", ""))
                      + map;
          case FRESH -> "rcuFresh" + map;
          case UNLINKED -> "unlinked";
          case FREEABLE -> "freeable";
          case UNDEF -> "undef";
          case ROOT -> "rcuRoot";
        };
  }

  /** Whether the action is one of the paper's, for its one root and one lock. */
  public static boolean fitsOneTree(Action action, Program program) {
    if (action instanceof Action.ReadRoot read) {
      return read.root().equals(program.rootName()) && !program.heads().get(0).many();
    }
    return action instanceof Action.Skip
        || action instanceof Action.Copy
        || action instanceof Action.Load
        || (action instanceof Action.Store store && !store.plain())
        || action instanceof Action.Touch
        || action instanceof Action.New
        || action instanceof Action.Undefine
        || action instanceof Action.Free
        || action instanceof Action.Compare
        || action instanceof Action.TestFlag
        || action instanceof Action.SetFlag
        || action instanceof Action.Assert
        || action instanceof Action.Fork
        || action instanceof Action.Primitive;
  }

  /** The variable that the action overwrites, if any. */
  public static @Nullable Var assigned(Action action) {
    if (action instanceof Action.ReadRoot read) {
      return read.target();
    } else if (action instanceof Action.Copy copy) {
      return copy.target();
    } else if (action instanceof Action.Load load) {
      return load.target();
    } else if (action instanceof Action.New allocation) {
      return allocation.target();
    } else if (action instanceof Action.Havoc havoc) {
      return havoc.target();
    } else if (action instanceof Action.Reserve reserve) {
      return reserve.target();
    } else if (action instanceof Action.Receive receive) {
      return receive.target();
    }
    return action instanceof Action.Undefine undefine ? undefine.target() : null;
  }

  /** The variables whose values the action uses when it runs. An annotation uses none. */
  public static List<Var> used(Action action) {
    if (action instanceof Action.Copy copy) {
      return copy.source() == null ? List.of() : List.of(copy.source());
    } else if (action instanceof Action.Store store) {
      return both(store.base(), store.value());
    } else if (action instanceof Action.Displace displace) {
      return List.of(displace.base(), displace.value());
    } else if (action instanceof Action.Access access) {
      return List.of(access.base());
    } else if (action instanceof Action.Give give) {
      return List.of(give.node());
    } else if (action instanceof Action.Lock lock && lock.mutex() instanceof Mutex.Own own) {
      return List.of(own.root());
    } else if (action instanceof Action.Compare test) {
      return both(test.left(), test.right());
    }
    return action instanceof Action.Free free ? List.of(free.node()) : List.of();
  }

  private static List<Var> both(Var first, @Nullable Var second) {
    return second == null ? List.of(first) : List.of(first, second);
  }

  private static String showStep(Claim.Step step) {
    String fields = choice(step.fields());
    if (step.index() != null) {
      return "(" + fields + ")^" + step.index();
    }
    return fields.contains("|") ? "(" + fields + ")" : fields;
  }

  private static String choice(Collection<Field> fields) {
    return fields.stream().map(Field::name).distinct().collect(Collectors.joining("|"));
  }

  private static String name(@Nullable Var variable) {
    return variable == null ? "null" : variable.name();
  }

  private static <T> String join(
      List<T> items, Function<T, String> show, String between, String open, String close) {
    return items.stream().map(show).collect(Collectors.joining(between, open, close));
  }
}
