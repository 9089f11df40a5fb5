package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Var;

/** Keeps track of which root of the program each head's address stands for. */
record Roots(Stride move) {
  /** The label of a note: the variable holds the root for the address in the note. */
  record Bound(Head head, Var root, String position) {}

  /** The label of a note: the address in it is the one object of a kind that the path has used. */
  record Only(Object kind) {}

  /** Reads each head that has just one root. */
  static void readAll(Stride move) {
    move.plan.anatomy.heads().keySet().stream()
        .map(move.plan::root)
        .distinct()
        .filter(head -> !head.many())
        .forEach(head -> move.note(new Action.ReadRoot(single(move, head), head.name())));
  }

  /** With no lock and no node in hand, it makes no difference whether a root was used before. */
  static void forgetIdle(Situation now) {
    if (!now.notes(Bound.class).isEmpty()
        && !now.marks.contains(Stride.Mark.ALONE)
        && !now.marks.contains(Stride.Mark.LAST)
        && now.notes(Locking.Held.class).isEmpty()
        && now.nodes().isEmpty()) {
      now.cells.values().removeIf(note -> note.label() instanceof Bound);
    }
  }

  private static Var single(Stride move, Head head) {
    return move.run.variable(move.walker.name, head.name(), head.struct(), true, 0);
  }

  Var of(Slot slot, CTerm address) {
    Head head = move.plan.root(slot);
    claim(slot, address);
    if (!head.many() || move.plan.surveying) {
      return single(move, head);
    }
    CTerm object = (move.plan.hasOwnLock(slot) ? address.part(0) : address).detached();
    for (Map.Entry<Cell, CTerm> note : move.now.notes(Bound.class)) {
      Bound bound = (Bound) note.getValue().label();
      if (bound.head().equals(head) && same(note.getValue().part(0), object)) {
        return bound.root();
      }
    }
    move.now.dropDead(move.index);
    move.now.cells.keySet().retainAll(Generaliser.tidy(move.now).cells.keySet());
    // A loop over many roots remembers only the last.
    String position = Arrays.toString(move.position());
    move.now
        .cells
        .values()
        .removeIf(note -> note.label() instanceof Bound bound && bound.position().equals(position));
    Var root = move.spare(head.name(), head.struct(), true);
    move.note(new Action.ReadRoot(root, head.name()));
    move.now.cells.put(
        Cell.note("root " + root.id()),
        CTerm.of(CTerm.Form.TAG, new Bound(head, root, position), object));
    return root;
  }

  /**
   * Notes the objects that a head or lock lies in. As long as each entry point uses one of a kind,
   * one root stands for them all; a second makes the translation start again with many.
   */
  void claim(Slot slot, CTerm address) {
    Set<CVariable> own = move.plan.file.unit().threadLocal();
    if (!move.plan.surveying
        && !move.plan.anatomy.foreign()
        && (own.contains(address.base().label())
            || (!slot.inObject() && address.has(part -> own.contains(part.label()))))) {
      throw move.refuse(Refusal.THREAD_LOCAL, slot);
    } else if (move.plan.surveying) {
      return;
    } else if (slot.variable() != null && slot.inObject()) {
      claim(Plan.objectOf(slot), address);
    }
    for (CTerm step : address.spine()) {
      if (step.is(CTerm.Form.DOT) && slot.variable() == null) {
        claim(step.member().owner(), step.part(0));
      }
    }
  }

  private void claim(Object kind, CTerm object) {
    if (!move.plan.several.contains(kind)) {
      CTerm known =
          move.now.cells.putIfAbsent(
              Cell.note("only " + kind),
              CTerm.of(CTerm.Form.TAG, new Only(kind), object.detached()));
      if (known != null && !same(known.part(0), object)) {
        move.plan.several.add(kind);
        throw new Detour(Detour.Kind.RESTART);
      }
    }
  }

  /** Whether two addresses are the same, which may rest on an assumption. */
  boolean same(CTerm a, CTerm b) {
    if (!a.same(b)) {
      return false;
    } else if (!a.detached().plain().equals(b.detached().plain())) {
      if (move.plan.file.strict()) {
        return false;
      }
      List<CTerm> loads = new ArrayList<>();
      b.visit(
          part -> {
            if (part.is(CTerm.Form.LOADED) && !a.has(part::equals)) {
              loads.add(part);
            }
          });
      move.assume(
          "same-object",
          "`"
              + (loads.isEmpty() ? b : loads.get(0)).spelling()
              + "` does not change while `"
              + move.run.promise.function
              + "` uses it to find a head or lock");
    }
    return true;
  }
}
