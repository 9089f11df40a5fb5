package vcgen.explorer;

import java.util.BitSet;
import java.util.List;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Language;
import vcgen.frontend.source.Code;

/** The end of a node's life: nothing leaks, and nothing is freed twice or too soon. */
final class Reclamation {
  private Reclamation() {}

  static void free(Machine machine, Task task, int at, boolean deferred) {
    if (at == Node.NULL) {
      return;
    }
    requireDetached(machine, at, "frees");
    if (Counting.isShared(machine, task, at)) {
      throw new Fault(Code.COUNT, "frees %s while other code has a counted reference to it", at);
    }
    Counting.requireNoSharedOwner(machine, task, at);
    task.references = task.references.stream().filter(node -> node != at).toList();
    dispose(machine, at, deferred, Node.NOBODY);
  }

  /** Frees or retires a node, with no check. */
  static void dispose(Machine machine, int at, boolean deferred, int by) {
    machine.change(
        at,
        node ->
            deferred
                ? node.become(Status.RETIRED, by).waitingSince(machine.clock)
                : node.become(Status.FREED, Node.NOBODY));
  }

  static void requireDetached(Machine machine, int at, String verb) {
    Node node = machine.node(at);
    if (node.isGone()) {
      throw new Fault(Code.DOUBLE_FREE, verb + " %s, which was already " + fate(machine, node), at);
    } else if (node.status() == Status.LINKED) {
      throw new Fault(Code.EARLY_FREE, verb + " %s while it is still in the structure", at);
    }
  }

  static String fate(Machine machine, Node gone) {
    if (gone.status() == Status.FREED) {
      return "freed";
    }
    return machine.stage.language == Language.RCU ? "handed to FreeRcu" : "queued to be freed";
  }

  /** The receiver frees the node and its parts as early as its contract lets it. */
  static void give(Machine machine, Task task, Action.Give give) {
    int at =
        give.ifOwned() ? Usability.defined(task, give.node()) : Usability.tame(task, give.node());
    if (at < 0
        || (give.ifOwned()
            && !(machine.node(at).isDetached() && machine.node(at).owner() == task.id))) {
      return;
    }
    requireDetached(machine, at, "hands over");
    if (Counting.isShared(machine, task, at)) {
      Counting.lendAll(machine, task, at);
    } else {
      giveTree(machine, task, at, give.unlinked(), machine.node(at).struct().name());
    }
  }

  private static void giveTree(Machine machine, Task task, int at, boolean deferred, String top) {
    List<Integer> hanging = Heap.hangingFrom(machine, at);
    free(machine, task, at, deferred);
    for (int child : hanging) {
      Node node = machine.node(child);
      // The rest of a chain may go with its first node, or be handed over next.
      if (node.struct().name().equals(top) || machine.stage.isCounted(node)) {
        machine.change(child, part -> part.ownedBy(Node.CALLER));
      } else if (node.isDetached()) {
        giveTree(machine, task, child, deferred, top);
      }
    }
  }

  /**
   * A node whose grace period has just ended, or else null's value. What waits for one happens as
   * early as it may, since a later free can only hide a fault.
   */
  static int due(Machine machine) {
    for (int i = 0; i < machine.heap.size(); i++) {
      int since = machine.node(i).retiredAt();
      if (since > 0 && machine.isOver(since)) {
        return i;
      }
    }
    return Node.NULL;
  }

  /** Frees a retired node that is due, or drops the container's reference to a late one. */
  static void reclaim(Machine machine, int due) {
    machine.clock++;
    if (machine.node(due).status() == Status.RETIRED) {
      dispose(machine, due, false, Node.NOBODY);
    } else {
      Outsiders.dropLate(machine, due);
    }
  }

  /** A detached node that nobody can reach any more will never be freed. */
  static void requireNoLeak(Machine machine) {
    BitSet held = null;
    for (int i = 0; i < machine.heap.size(); i++) {
      Node node = machine.node(i);
      if (node.isDetached()) {
        held = held == null ? held(machine) : held;
        if (!held.get(i)) {
          throw node.status() == Status.UNLINKED && node.count() > 0
              ? Counting.neverDropped(i)
              : new Fault(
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
      task.forEachNode(node -> Heap.mark(machine, node, true, held));
    }
    for (int i = 0; i < machine.heap.size(); i++) {
      if (isKeptOutside(machine.node(i))) {
        Heap.mark(machine, i, true, held);
      }
    }
    return held;
  }

  /** Whether it is detached, and code outside the program will see to it. */
  static boolean isKeptOutside(Node node) {
    return node.isDetached()
        && (node.lent() > 0 || node.retiredAt() > 0 || node.owner() == Node.CALLER);
  }
}
