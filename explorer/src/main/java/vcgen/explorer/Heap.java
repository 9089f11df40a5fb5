package vcgen.explorer;

import java.util.BitSet;
import java.util.List;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Field;
import vcgen.frontend.source.Code;

/** Changes to the heap: it stays a tree, nothing leaks, and nothing is freed twice or too soon. */
final class Heap {
  private Heap() {}

  static void store(Machine machine, Task task, int base, Field field, int value) {
    List<Node> heap = machine.heap;
    heap.set(base, heap.get(base).with(field, value));
    if (heap.get(base).status() != Status.LINKED) {
      return;
    }
    BitSet tree = new BitSet();
    walkTree(heap, Node.ROOT, tree);
    for (int i = 0; i < heap.size(); i++) {
      if (tree.get(i) != (heap.get(i).status() == Status.LINKED)) {
        heap.set(
            i,
            tree.get(i)
                ? heap.get(i).become(Status.LINKED, Node.NOBODY)
                : heap.get(i).become(Status.UNLINKED, task.id));
      }
    }
  }

  private static void walkTree(List<Node> heap, int at, BitSet seen) {
    Status status = heap.get(at).status();
    if (seen.get(at)) {
      throw new Fault(
          Code.SHAPE,
          "makes a second way from the root to %s, so the structure is no longer a tree",
          at);
    } else if (status == Status.FREED || status == Status.RETIRED) {
      throw new Fault(
          Code.USE_AFTER_FREE, "links %s into the structure after it was " + gone(status), at);
    }
    seen.set(at);
    for (int child : heap.get(at).children()) {
      if (child != Node.NULL) {
        walkTree(heap, child, seen);
      }
    }
  }

  static void free(Machine machine, int at, boolean deferred) {
    if (at == Node.NULL) {
      return;
    }
    Node node = machine.heap.get(at);
    if (node.status() == Status.FREED || node.status() == Status.RETIRED) {
      throw new Fault(Code.DOUBLE_FREE, "frees %s, which was already " + gone(node.status()), at);
    } else if (node.status() == Status.LINKED) {
      throw new Fault(Code.EARLY_FREE, "frees %s while it is still in the structure", at);
    }
    machine.heap.set(
        at, deferred ? node.retire(machine.clock) : node.become(Status.FREED, Node.NOBODY));
  }

  private static String gone(Status status) {
    return status == Status.FREED ? "freed" : "handed to FreeRcu";
  }

  /**
   * The reclaimer's step: frees a retired node whose grace period is over, and returns it, or else
   * returns null's value. It runs as early as it may, since a later free can only hide a fault.
   */
  static int reclaim(Machine machine) {
    for (int i = 0; i < machine.heap.size(); i++) {
      Node node = machine.heap.get(i);
      if (node.status() == Status.RETIRED && machine.isOver(node.retiredAt())) {
        machine.heap.set(i, node.become(Status.FREED, Node.NOBODY));
        return i;
      }
    }
    return Node.NULL;
  }

  /** A detached node that no thread can reach any more will never be freed. */
  static void requireNoLeak(Machine machine) {
    BitSet held = null;
    for (int i = 0; i < machine.heap.size(); i++) {
      if (machine.heap.get(i).owner() != Node.NOBODY) {
        held = held == null ? held(machine) : held;
        if (!held.get(i)) {
          throw new Fault(
              Code.LEAK,
              "leaks %s: it is outside the structure, and no variable that is used again leads to it",
              i);
        }
      }
    }
  }

  private static BitSet held(Machine machine) {
    BitSet held = new BitSet();
    for (Task task : machine.tasks) {
      task.variables.values().forEach(value -> mark(machine.heap, value, held));
    }
    return held;
  }

  private static void mark(List<Node> heap, int at, BitSet seen) {
    if (at != Node.NULL && !seen.get(at) && heap.get(at).status() != Status.FREED) {
      seen.set(at);
      heap.get(at).children().forEach(child -> mark(heap, child, seen));
    }
  }
}
