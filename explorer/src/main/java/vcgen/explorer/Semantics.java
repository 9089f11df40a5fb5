package vcgen.explorer;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Struct;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Code;

/** The paper's operational semantics, with a fault wherever it is stuck or a promise is broken. */
final class Semantics {
  private final Map<String, Struct> structs = new HashMap<>();
  private final boolean assumeNonNull;

  Semantics(Program program, boolean assumeNonNull) {
    program.structs().forEach(struct -> structs.put(struct.name(), struct));
    this.assumeNonNull = assumeNonNull;
  }

  /** Whether the thread can take this edge now, if only to fault. */
  boolean enabled(Machine machine, Task task, Action action) {
    if (action instanceof Action.Compare test) {
      Integer left = task.variables.get(test.left());
      Integer right =
          test.right() == null ? Integer.valueOf(Node.NULL) : task.variables.get(test.right());
      return left == null || right == null || left.equals(right) == test.equal();
    } else if (action instanceof Action.TestFlag test) {
      return task.flags.getOrDefault(test.flag(), test.value()) == test.value();
    } else if (action == Primitive.WRITE_BEGIN) {
      return task.section != Section.NONE || !machine.any(other -> other.section == Section.WRITE);
    } else if (action == Primitive.SYNC_STOP) {
      return machine.isOver(task.waitingSince);
    }
    Var base = dereferenced(action);
    return !(assumeNonNull && base != null && Objects.equals(task.variables.get(base), Node.NULL));
  }

  static @Nullable Var dereferenced(Action action) {
    if (action instanceof Action.Load load) {
      return load.base();
    } else if (action instanceof Action.Store store) {
      return store.base();
    }
    return action instanceof Action.Touch touch ? touch.base() : null;
  }

  /** Runs one action. The thread stays at its point, so that a caller can see what it loaded. */
  void perform(Machine machine, Task task, Action action) {
    machine.clock++;
    Sections.requireNotWaiting(task, action);
    Var target = Actions.assigned(action);
    if (target != null) {
      Integer value = evaluate(machine, task, action);
      task.variables.compute(target, (variable, old) -> value);
    } else if (action instanceof Action.Store store) {
      int base = writable(machine, task, store.base());
      Heap.store(machine, task, base, store.field(), value(machine, task, store.value()));
    } else if (action instanceof Action.Touch touch) {
      if (touch.writes()) {
        writable(machine, task, touch.base());
      } else {
        node(machine, task, touch.base());
      }
    } else if (action instanceof Action.Free free) {
      Heap.free(machine, defined(task, free.node()), free.deferred());
    } else if (action instanceof Action.Compare test) {
      value(machine, task, test.left());
      value(machine, task, test.right());
    } else if (action instanceof Action.TestFlag test) {
      task.flags.put(test.flag(), test.value());
    } else if (action instanceof Action.SetFlag set) {
      task.flags.compute(set.flag(), (flag, old) -> set.value());
    } else if (action instanceof Action.Fork fork) {
      Sections.requireOutside(task, "starts parallel branches");
      fork.threads().forEach(branch -> machine.start(task.script.branch(branch), task.id));
    } else if (action instanceof Primitive primitive) {
      Sections.perform(machine, task, primitive);
    }
  }

  /** The value that an action assigns, if it has one. */
  private @Nullable Integer evaluate(Machine machine, Task task, Action action) {
    if (action instanceof Action.ReadRoot) {
      return Node.ROOT;
    } else if (action instanceof Action.Copy copy) {
      return copy.source() == null ? Integer.valueOf(Node.NULL) : task.variables.get(copy.source());
    } else if (action instanceof Action.Load load) {
      return machine.heap.get(node(machine, task, load.base())).child(load.field());
    } else if (action instanceof Action.New allocation) {
      Struct struct = Objects.requireNonNull(structs.get(allocation.target().struct()));
      machine.heap.add(Node.blank(struct, Status.FRESH, task.id));
      return machine.heap.size() - 1;
    }
    return null;
  }

  private static int defined(Task task, Var variable) {
    Integer value = task.variables.get(variable);
    if (value == null) {
      throw new Fault(Code.UNDEFINED, "uses " + quoted(variable) + ", which has no value");
    }
    return value;
  }

  private static int value(Machine machine, Task task, @Nullable Var variable) {
    if (variable == null) {
      return Node.NULL;
    }
    int value = defined(task, variable);
    if (value != Node.NULL && machine.heap.get(value).status() == Status.FREED) {
      throw new Fault(
          Code.USE_AFTER_FREE, "uses " + quoted(variable) + " after its node %s was freed", value);
    }
    return value;
  }

  private static int node(Machine machine, Task task, Var variable) {
    int value = value(machine, task, variable);
    if (value == Node.NULL) {
      throw new Fault(
          Code.NULL_DEREFERENCE, "dereferences " + quoted(variable) + ", which is null");
    }
    return value;
  }

  private static int writable(Machine machine, Task task, Var variable) {
    int node = node(machine, task, variable);
    if (task.section != Section.WRITE && machine.heap.get(node).owner() != task.id) {
      throw new Fault(Code.SECTION, "changes %s without holding the lock", node);
    }
    return node;
  }

  /** A temporary may be named for an expression such as {@code find(k % 2)}. */
  private static String quoted(Var variable) {
    return "`" + variable.name().replace("%", "%%") + "`";
  }
}
