package vcgen.explorer;

import java.util.Collections;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action.Count.Op;
import vcgen.frontend.source.Code;

/**
 * Reference counts. Each reference is with a thread that took it, with outside code, or with the
 * container. What is left of a count is <em>loose</em>: the first reference of a node that is not
 * linked, which whoever has the node may drop.
 */
final class Counting {
  private Counting() {}

  /** Whether this outcome is the one that the count gives. */
  static boolean allows(Op op, int count) {
    return switch (op) {
      case GET, LEND -> true;
      case TRY_GET -> count > 0;
      case IS_ZERO -> count == 0;
      case PUT -> count != 1;
      case PUT_LAST -> count == 1;
    };
  }

  static void perform(Machine machine, Task task, int at, Op op) {
    switch (op) {
      case GET, TRY_GET -> {
        if (machine.node(at).count() == 0) {
          throw new Fault(Code.COUNT, "takes a reference to %s, whose count has reached zero", at);
        }
        take(machine, task, at, false);
      }
      case PUT, PUT_LAST -> {
        giveUp(machine, task, at, "drops");
        machine.change(at, node -> node.counted(-1, 0));
        if (op == Op.PUT_LAST && !machine.node(at).isGone()) {
          machine.change(at, node -> node.ownedBy(task.id));
        }
      }
      case LEND -> {
        giveUp(machine, task, at, "hands over");
        machine.change(at, node -> node.counted(0, 1));
      }
      case IS_ZERO -> {}
    }
  }

  /** Gives the thread a reference: a new one, or one that outside code had. */
  static void take(Machine machine, Task task, int at, boolean fromOutside) {
    machine.change(at, node -> fromOutside ? node.counted(0, -1) : node.counted(1, 0));
    task.references = Task.plus(task.references, at);
  }

  private static void giveUp(Machine machine, Task task, int at, String verb) {
    if (task.references.contains(at)) {
      task.references = Task.minus(task.references, at);
      return;
    }
    // Under the lock a thread may drop the container's reference, if it then unlinks the node.
    int spare = containerHasOne(machine, at) && machine.guards(task, at) ? 1 : 0;
    if (loose(machine, at) + spare <= 0) {
      throw new Fault(Code.COUNT, verb + " a reference to %s that it does not have", at);
    }
  }

  private static boolean containerHasOne(Machine machine, int at) {
    Node node = machine.node(at);
    return node.status() == Status.LINKED
        && (machine.stage.isRoot(at) || !machine.stage.isWeak(node));
  }

  private static int loose(Machine machine, int at) {
    Node node = machine.node(at);
    // A remover that waits for its grace period still has the container's reference.
    boolean kept = containerHasOne(machine, at) || (node.isDetached() && node.retiredAt() > 0);
    int loose = node.count() - node.lent() - (kept ? 1 : 0);
    for (Task task : machine.tasks) {
      loose -= Collections.frequency(task.references, at);
    }
    return loose;
  }

  /** The container takes a reference from the publisher, or leaves it the first one if weak. */
  static void publish(Machine machine, Task task, int at) {
    if (machine.stage.isCounted(machine.node(at))) {
      int loose = loose(machine, at);
      if (loose != 0) {
        task.references =
            loose > 0 ? Task.plus(task.references, at) : Task.minus(task.references, at);
      }
    }
  }

  static boolean isShared(Machine machine, Task task, int at) {
    return machine.node(at).lent() > 0
        || machine.any(other -> other.id != task.id && other.references.contains(at));
  }

  /** Whoever has a reference to a node may use those of its parts that never change. */
  static void requireNoSharedOwner(Machine machine, Task task, int part) {
    int below = part;
    // Fresh nodes may hang from each other in a ring.
    for (int left = machine.heap.size(); left > 0 && hangsFixed(machine, below); left--) {
      below = machine.node(below).above();
      if (isShared(machine, task, below)) {
        throw new Fault(
            Code.COUNT,
            "frees %s, a part of a node to which other code has a counted reference",
            part);
      }
    }
  }

  private static boolean hangsFixed(Machine machine, int at) {
    int above = machine.node(at).above();
    return above != Node.NULL
        && machine.node(above).isDetached()
        && machine.node(above).struct().fields().stream()
            .anyMatch(f -> machine.node(above).child(f) == at && machine.stage.isFixed(f));
  }

  /** Passes outside every reference that the thread could drop. */
  static void lendAll(Machine machine, Task task, int at) {
    task.references = task.references.stream().filter(node -> node != at).toList();
    int loose = loose(machine, at);
    machine.change(at, node -> node.counted(0, loose));
  }

  static void requireAllDropped(Task task) {
    if (!task.references.isEmpty()) {
      throw neverDropped(task.references.get(0));
    }
  }

  static Fault neverDropped(int node) {
    return new Fault(Code.COUNT, "never drops its reference to %s", node);
  }

  /** A linked node has its container's reference, or is above zero, or is about to be unlinked. */
  static void requireKept(Machine machine) {
    for (int at = 0; machine.stage.hasCounts() && at < machine.heap.size(); at++) {
      Node node = machine.node(at);
      if (node.status() != Status.LINKED || !machine.stage.isCounted(node)) {
        continue;
      }
      if (containerHasOne(machine, at)) {
        if (loose(machine, at) < 0 && !machine.isGuarded(at)) {
          throw new Fault(
              Code.COUNT, "leaves %s in the structure without the container's reference", at);
        }
      } else if (node.count() == 0
          && node.owner() != Step.HOLDER
          && !machine.any(task -> task.id == node.owner())) {
        throw new Fault(Code.COUNT, "leaves %s in the structure with a count of zero", at);
      }
    }
  }
}
