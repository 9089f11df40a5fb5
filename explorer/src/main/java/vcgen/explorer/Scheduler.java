package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Var;

/** Chooses which moves are worth trying in a state. */
final class Scheduler {
  /** How far loops and later threads may grow the heap past the size of the initial tree. */
  private static final int GROWTH = 2;

  private final Semantics semantics;
  private final int threads;
  private final int nodes;
  private final int capacity;

  /** For runs from trees with so many nodes below the root. */
  Scheduler(Semantics semantics, Bounds bounds, int nodes) {
    this.semantics = semantics;
    this.threads = bounds.threads();
    this.nodes = nodes;
    this.capacity = Math.min(nodes + GROWTH, bounds.nodes());
  }

  /** The moves of the running threads, and the first move of each script that may start. */
  List<Move> moves(Machine machine, List<Script> startable) {
    List<Move> moves = new ArrayList<>();
    int running = 0;
    for (Task task : machine.tasks) {
      if (isLocal(machine, task)) {
        // No other thread can tell when this step happens, so one order is enough.
        return moves(machine, task);
      }
      running += isJoining(machine, task) ? 0 : 1;
    }
    machine.tasks.forEach(task -> moves.addAll(moves(machine, task)));
    // One slow reader can keep any number of retired nodes alive, so those are bounded too.
    boolean small =
        machine.count(Node.Status.LINKED) <= nodes + 1
            && machine.count(Node.Status.RETIRED) <= GROWTH;
    if (running < threads) {
      for (Script script : startable) {
        boolean genericReader = script.onlyReads && script.entryPoint == null;
        if ((small || genericReader) && isWorthStarting(machine, script, running)) {
          moves.addAll(moves(machine, new Task(machine.nextId(), script, Node.NOBODY)));
        }
      }
    }
    return moves;
  }

  /** Readers cannot harm each other, nor generic threads, so the last place goes to other code. */
  private boolean isWorthStarting(Machine machine, Script script, int running) {
    boolean last = running + 1 == threads;
    if (last && running > 0 && script.onlyReads && !machine.any(task -> !task.script.onlyReads)) {
      return false;
    }
    return script.entryPoint != null
        || (!machine.any(task -> task.script == script)
            && (!last || machine.any(task -> task.script.entryPoint != null)));
  }

  List<Move> moves(Machine machine, Task task) {
    List<Move> moves = new ArrayList<>(2);
    if (!isJoining(machine, task)) {
      for (Edge edge : task.edges()) {
        if (semantics.enabled(machine, task, edge.action())
            && !(edge.action() instanceof Action.New
                && task.script.isInLoop(task.point)
                && isFull(machine))) {
          moves.add(new Move(task.id, task.script, edge));
        }
      }
    }
    return moves;
  }

  boolean isLocal(Machine machine, Task task) {
    for (Edge edge : task.edges()) {
      if (!isLocal(machine, task, edge.action())) {
        return false;
      }
    }
    return !isJoining(machine, task);
  }

  private static boolean isLocal(Machine machine, Task task, Action action) {
    Var base = Semantics.dereferenced(action);
    if (base != null) {
      // Only the lock holder changes the tree, so what it reads does not depend on the order.
      boolean readsUnderLock = task.section == Section.WRITE && !(action instanceof Action.Store);
      return status(machine, task, base) == Node.Status.FRESH || readsUnderLock;
    } else if (action instanceof Action.Compare test) {
      // Outside a section, another thread may free the node first.
      return task.section != Section.NONE
          || (status(machine, task, test.left()) == null
              && status(machine, task, test.right()) == null);
    }
    return action == Action.Primitive.EXIT
        || !(action instanceof Action.Primitive || action instanceof Action.Free);
  }

  private static Node.@Nullable Status status(Machine machine, Task task, @Nullable Var variable) {
    int value = variable == null ? Node.NULL : task.variables.getOrDefault(variable, Node.NULL);
    return value == Node.NULL ? null : machine.heap.get(value).status();
  }

  private static boolean isJoining(Machine machine, Task task) {
    return machine.any(other -> other.parent == task.id);
  }

  private boolean isFull(Machine machine) {
    return machine.heap.size() - machine.count(Node.Status.FREED) > capacity;
  }
}
