package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import vcgen.explorer.Node.Status;
import vcgen.explorer.Step.Deed;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Edge;

/** Chooses which moves are worth trying in a state. */
final class Scheduler {
  private final Semantics semantics;
  private final int threads;
  private final Room room;

  Scheduler(Semantics semantics, int threads, Room room) {
    this.semantics = semantics;
    this.threads = threads;
    this.room = room;
  }

  /** The moves of running threads and of outside code, and the first of each script that may. */
  List<Move> moves(Machine machine, List<Script> startable) {
    List<Move> moves = new ArrayList<>();
    int running = 0;
    for (Task task : machine.tasks) {
      if (isLocal(machine, task)) {
        // No other thread can gain by going first, so one order is enough.
        moves.addAll(moves(machine, task));
        return moves;
      }
      running += task.script.isCallback || isJoining(machine, task) ? 0 : 1;
    }
    machine.tasks.forEach(task -> moves.addAll(moves(machine, task)));
    if (running < threads) {
      boolean small = room.forNewThread(machine);
      for (Script script : startable) {
        if ((small || script.entryPoint == null) && isWorthStarting(machine, script, running)) {
          moves.addAll(moves(machine, new Task(machine.nextId(), script, Node.NOBODY)));
        }
      }
    }
    if (machine.any(task -> task.script.entryPoint != null)) {
      if (running < threads) {
        meddle(machine, at -> true, moves);
      } else if (running == threads && machine.any(task -> task.script.entryPoint == null)) {
        // To harm a reader by a last put takes three: the reader, a remover, and the one that puts.
        meddle(machine, at -> machine.any(task -> task.references.contains(at)), moves);
      }
    }
    return moves;
  }

  /** Readers cannot harm each other, so the last place goes to other code. */
  private boolean isWorthStarting(Machine machine, Script script, int running) {
    boolean last = running + 1 == threads;
    if (last && running > 0 && script.onlyReads && !machine.any(task -> !task.script.onlyReads)) {
      return false;
    }
    return script.entryPoint != null
        || (!machine.any(task -> task.script == script)
            && (!last || machine.any(task -> task.script.entryPoint != null)));
  }

  private void meddle(Machine machine, IntPredicate where, List<Move> moves) {
    boolean mayRemove = room.forRemoval(machine);
    // One outside reference tells a last put from any other. Each weak node starts with one.
    boolean mayTake =
        machine.stage.hasCounts()
            && machine.heap.stream().noneMatch(n -> n.lent() > 0 && !machine.stage.isWeak(n));
    for (int at = 0; at < machine.heap.size(); at++) {
      if (where.test(at)) {
        offer(mayRemove, machine, Deed.REMOVE, at, moves);
        offer(
            mayTake && machine.node(at).lent() == 0 && isAtStake(machine, at),
            machine,
            Deed.TAKE,
            at,
            moves);
        offer(mayRemove, machine, Deed.DROP, at, moves);
      }
    }
  }

  /** Whether a thread is about to count the node, or names it and is about to change a link. */
  private static boolean isAtStake(Machine machine, int at) {
    for (Task task : machine.tasks) {
      for (Edge edge : task.edges()) {
        Action action = edge.action();
        if (action instanceof Action.Count count
            ? task.get(count.base()) == at
            : (action instanceof Action.Store
                    || action instanceof Action.Unlink
                    || action instanceof Action.Displace)
                && task.names(at)) {
          return true;
        }
      }
    }
    return false;
  }

  private static void offer(boolean wanted, Machine machine, Deed deed, int at, List<Move> moves) {
    if (wanted && Outsiders.can(machine, deed, at)) {
      moves.add(new Move.Meddle(deed, at));
    }
  }

  List<Move.Take> moves(Machine machine, Task task) {
    List<Move.Take> moves = new ArrayList<>(2);
    if (!isJoining(machine, task)) {
      for (Edge edge : task.edges()) {
        Action action = edge.action();
        if (semantics.enabled(machine, task, action) && room.forAction(machine, task, action)) {
          for (int choice : Choices.of(machine, task, action)) {
            moves.add(new Move.Take(task.id, task.script, edge, choice));
          }
        }
      }
    }
    return moves;
  }

  boolean isLocal(Machine machine, Task task) {
    for (Edge edge : task.edges()) {
      // An endless loop must not keep the others from running.
      if (!isLocal(machine, task, edge.action())
          || (edge.goesBack() && !task.script.canEnd(task.point))) {
        return false;
      }
    }
    return !task.edges().isEmpty() && !isJoining(machine, task);
  }

  private static boolean isLocal(Machine machine, Task task, Action action) {
    if (action instanceof Action.Access access) {
      int at = task.get(access.base());
      if (at < 0 || machine.node(at).status() == Status.FREED) {
        return false;
      }
      Node node = machine.node(at);
      boolean reads = action instanceof Action.Load || action instanceof Action.Touch;
      if (node.status() == Status.FRESH) {
        return node.lent() == 0 && (reads || action instanceof Action.Store);
      }
      // Only the holder of its lock changes a tree, and only its owner frees what has left one.
      return reads
          && (node.status() == Status.LINKED
              ? machine.guards(task, at)
              : node.owner() == task.id && node.count() == 0 && !node.isGone());
    }
    Action.Lock lock = Sections.asLock(action);
    if (lock != null) {
      return !lock.takes();
    } else if (action instanceof Primitive) {
      // To leave a section or to start waiting early takes no move from any thread.
      return action != Primitive.READ_BEGIN && action != Primitive.SYNC_STOP;
    } else if (action instanceof Action.Havoc havoc) {
      return !task.script.mayCompare(havoc.target());
    }
    return !(action instanceof Action.Free
        || action instanceof Action.Give
        || action instanceof Action.Reserve
        || action instanceof Action.Receive
        || (action instanceof Action.Alone alone && alone.begins()));
  }

  static boolean isJoining(Machine machine, Task task) {
    return machine.any(other -> other.parent == task.id);
  }
}
