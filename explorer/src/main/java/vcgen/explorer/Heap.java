package vcgen.explorer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Field;
import vcgen.frontend.source.Code;

/** Changes to links: the structure stays a forest, and only those who may change it do. */
final class Heap {
  private Heap() {}

  static void store(Machine machine, Task task, int base, Field field, int value, boolean plain) {
    if (machine.node(base).status() != Status.LINKED) {
      storeOutside(machine, base, field, value);
      return;
    }
    requireGuard(machine, task, base);
    for (int published : relink(machine, task.id, base, field, value)) {
      if (plain && !task.alone) {
        throw new Fault(
            Code.ORDERING,
            "publishes %s with a plain store, so a reader may see it before its contents",
            published);
      }
      Counting.publish(machine, task, published);
    }
  }

  /** A store to the field that holds a node. */
  static void displace(Machine machine, Task task, int old, int value, boolean plain) {
    if (machine.stage.isRoot(old)) {
      throw new Fault(Code.SHAPE, "unlinks %s, which is a root", old);
    } else if (machine.node(old).status() != Status.LINKED) {
      throw new Fault(Code.SHAPE, "unlinks %s, which is not in the structure", old);
    }
    Field field = fieldHolding(machine, old);
    if (value >= 0 && !machine.node(value).struct().name().equals(field.target())) {
      throw new Fault(Code.SHAPE, "puts %s in a field that is for another struct", value);
    }
    store(machine, task, machine.node(old).above(), field, value, plain);
  }

  static Field fieldHolding(Machine machine, int linked) {
    Node parent = machine.node(machine.node(linked).above());
    return parent.struct().fields().stream()
        .filter(field -> parent.child(field) == linked && !machine.stage.isHidden(field))
        .findFirst()
        .orElseThrow();
  }

  private static void requireGuard(Machine machine, Task task, int linked) {
    if (!machine.guards(task, linked)) {
      String guard = machine.stage.lockName(machine.guardOf(linked));
      throw new Fault(Code.SECTION, "changes %s without holding " + Fault.literal(guard), linked);
    }
  }

  private static void storeOutside(Machine machine, int base, Field field, int value) {
    if (!machine.stage.isHidden(field) && isInSight(machine, base)) {
      throw new Fault(
          Code.SHAPE,
          "changes `"
              + Fault.literal(field.name())
              + "` of the unlinked node %s before its grace period, while a reader can follow it",
          base);
    }
    machine.change(base, node -> node.with(field, value));
    if (value >= 0 && machine.node(value).isDetached()) {
      machine.change(value, node -> node.below(base));
    }
  }

  /** Only the generic reader counts: another may hold a stale reference that it never follows. */
  private static boolean isInSight(Machine machine, int node) {
    BitSet seen = new BitSet();
    for (Task task : machine.tasks) {
      if (task.script.entryPoint == null) {
        task.forEachNode(at -> mark(machine, at, false, seen));
      }
    }
    return seen.get(node);
  }

  /** Adds the nodes that can be reached from a value. */
  static void mark(Machine machine, int at, boolean throughHidden, BitSet seen) {
    if (at >= 0 && !seen.get(at) && machine.node(at).status() != Status.FREED) {
      seen.set(at);
      Node node = machine.node(at);
      for (int i = 0; i < node.children().size(); i++) {
        if (throughHidden || !machine.stage.isHidden(node.struct().fields().get(i))) {
          mark(machine, node.children().get(i), throughHidden, seen);
        }
      }
    }
  }

  /** Stores in a linked node. The thread owns what leaves; what enters is returned. */
  static List<Integer> relink(Machine machine, int thread, int base, Field field, int value) {
    machine.change(base, node -> node.with(field, value));
    BitSet forest = new BitSet();
    for (int root = 0; machine.stage.isRoot(root); root++) {
      walkTree(machine, root, Node.NULL, forest);
    }
    List<Integer> entered = new ArrayList<>();
    for (int i = 0; i < machine.heap.size(); i++) {
      boolean wasLinked = machine.node(i).status() == Status.LINKED;
      if (forest.get(i) && !wasLinked) {
        machine.change(i, node -> node.become(Status.LINKED, Node.NOBODY));
        entered.add(i);
      } else if (wasLinked && !forest.get(i)) {
        if (machine.isReserved(i, thread)) {
          throw new BrokenPromise();
        }
        machine.change(i, node -> node.become(Status.UNLINKED, thread));
      }
    }
    return entered;
  }

  private static void walkTree(Machine machine, int at, int parent, BitSet seen) {
    if (Node.isWild(at)) {
      throw new Fault(
          Code.USE_AFTER_FREE, "puts a pointer into the structure that may point anywhere");
    }
    Node node = machine.node(at);
    if (seen.get(at) || (parent != Node.NULL && machine.stage.isRoot(at))) {
      throw new Fault(
          Code.SHAPE,
          "makes a second way from the root to %s, so the structure is no longer a tree",
          at);
    } else if (node.isGone()) {
      throw new Fault(
          Code.USE_AFTER_FREE,
          "links %s into the structure after it was " + Reclamation.fate(machine, node),
          at);
    }
    seen.set(at);
    if (node.above() != parent) {
      machine.heap.set(at, node.below(parent));
    }
    for (int i = 0; i < node.children().size(); i++) {
      int child = node.children().get(i);
      if (child != Node.NULL && !machine.stage.isHidden(node.struct().fields().get(i))) {
        walkTree(machine, child, at, seen);
      }
    }
  }

  /** The children that left the structure along with a node, or were hung from it since. */
  static List<Integer> hangingFrom(Machine machine, int parent) {
    return machine.node(parent).children().stream()
        .filter(c -> c >= 0 && machine.node(c).isDetached() && machine.node(c).above() == parent)
        .distinct()
        .toList();
  }
}
