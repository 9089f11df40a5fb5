package vcgen.explorer;

import java.util.BitSet;
import java.util.List;
import vcgen.explorer.Node.Status;
import vcgen.explorer.Step.Deed;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Policy.Protocol;
import vcgen.frontend.source.Code;

/**
 * Correct code outside the program: a remover, and a holder of counted references. Nobody can see
 * into their critical sections, so each of their deeds is one step.
 */
final class Outsiders {
  private static final int NO_HEIR = -2;

  private Outsiders() {}

  static boolean can(Machine machine, Deed deed, int at) {
    Node node = machine.node(at);
    Stage stage = machine.stage;
    boolean linked = node.status() == Status.LINKED;
    return !stage.isRoot(at)
        && switch (deed) {
          case REMOVE ->
              linked
                  && (!stage.isWeak(node) || node.owner() == Step.HOLDER)
                  && canUnlink(machine, at);
          case TAKE -> linked && node.count() > 0 && !machine.any(task -> task.alone);
          case DROP ->
              node.lent() > 0
                  && (!linked
                      || node.count() > 1
                      || (stage.protocol(node) == Protocol.WEAK_LOCKED
                          ? canUnlink(machine, at)
                          : !machine.isReserved(at, Step.HOLDER)));
          case FREE, DROP_LATE -> false;
        };
  }

  private static boolean canUnlink(Machine machine, int at) {
    int heir = heir(machine, at);
    if (heir == NO_HEIR
        || machine.isGuarded(at)
        || machine.stage.isFixed(Heap.fieldHolding(machine, at))) {
      return false;
    }
    BitSet staying = new BitSet();
    Heap.mark(machine, heir, false, staying);
    BitSet leaving = (BitSet) staying.clone();
    Heap.mark(machine, at, false, leaving);
    leaving.andNot(staying);
    return leaving.stream()
        .noneMatch(
            n ->
                machine.isReserved(n, Step.REMOVER)
                    || (n != at && machine.stage.isWeak(machine.node(n))));
  }

  /** The one child that can take the node's place, or null's value if it has none. */
  private static int heir(Machine machine, int at) {
    Node node = machine.node(at);
    int heir = Node.NULL;
    for (Field field : node.struct().fields()) {
      if (field.target().equals(field.struct())
          && node.child(field) != Node.NULL
          && !machine.stage.isHidden(field)) {
        if (heir != Node.NULL || machine.stage.isFixed(field)) {
          return NO_HEIR;
        }
        heir = node.child(field);
      }
    }
    return heir;
  }

  static void perform(Machine machine, Deed deed, int at) {
    machine.clock++;
    if (deed == Deed.REMOVE) {
      remove(machine, at);
    } else if (deed == Deed.TAKE) {
      machine.change(at, node -> node.counted(1, 1));
    } else {
      machine.change(at, node -> node.counted(-1, -1));
      if (machine.node(at).count() == 0) {
        afterLastDrop(machine, at);
      }
    }
  }

  private static void remove(Machine machine, int at) {
    Field field = Heap.fieldHolding(machine, at);
    int heir = heir(machine, at);
    if (heir == Node.NULL && machine.stage.isTotal(field)) {
      heir = Trees.plant(machine.stage, machine.heap, field.target(), Status.FRESH);
    }
    Heap.relink(machine, Step.REMOVER, machine.node(at).above(), field, heir);
    letGo(machine, at, true);
  }

  private static void afterLastDrop(Machine machine, int at) {
    Node node = machine.node(at);
    Protocol protocol = machine.stage.protocol(node);
    boolean linked = node.status() == Status.LINKED;
    if (node.status() != Status.FRESH && linked != machine.stage.isWeak(node)) {
      throw new Fault(
          Code.COUNT,
          linked
              ? "drops the last reference to %s, and frees it while it is still in the structure"
              : "drops the last reference to %s, and unlinks it a second time",
          at);
    } else if (!linked) {
      dispose(machine, at, protocol != Protocol.LATE, true);
    } else if (protocol == Protocol.WEAK_LOCKED) {
      remove(machine, at);
    } else {
      machine.change(at, dying -> dying.ownedBy(Step.HOLDER));
    }
  }

  /** What the container, or the node that has this one as a part, does once it is done with it. */
  private static void letGo(Machine machine, int at, boolean top) {
    Protocol protocol = machine.stage.protocol(machine.node(at));
    if (protocol == Protocol.LATE) {
      machine.change(at, node -> node.ownedBy(Step.REMOVER).waitingSince(machine.clock));
    } else if (protocol == Protocol.EAGER) {
      machine.change(at, node -> node.counted(-1, 0));
    }
    if (protocol != Protocol.LATE && machine.node(at).count() == 0) {
      dispose(machine, at, true, top);
    }
  }

  static void dropLate(Machine machine, int at) {
    machine.change(at, node -> node.counted(-1, 0).waitingSince(0));
    if (machine.node(at).count() == 0) {
      dispose(machine, at, false, true);
    }
  }

  /** Frees a node with its parts. What follows the top one in its chain is not among them. */
  private static void dispose(Machine machine, int at, boolean deferred, boolean top) {
    List<Integer> hanging = Heap.hangingFrom(machine, at);
    Reclamation.dispose(machine, at, deferred, Step.REMOVER);
    for (int child : hanging) {
      Node part = machine.node(child);
      if (!part.isDetached() || (top && part.struct().equals(machine.node(at).struct()))) {
        continue;
      }
      if (machine.stage.isCounted(part)) {
        letGo(machine, child, false);
      } else {
        dispose(machine, child, deferred, false);
      }
    }
  }
}
