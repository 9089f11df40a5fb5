package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Var;

/** Freeing nodes that are still linked, and the objects that heads lie in. */
record Teardown(Stride move) {
  /** The mark of a path on which a head still leads to a node that was freed. */
  record Dangling(Slot head) {}

  void overwrite(Spot.AtHead head) {
    move.now.marks.remove(new Dangling(head.slot()));
  }

  /** A teardown may free the first node and leave the head as it is. The program unlinks it. */
  void beforeFree(CTerm freed) {
    CTerm node = freed;
    for (CTerm parent = freed;
        !move.kind(node).primary()
            || (new Locator(move.plan).head(node.source()) == null && !isChain(node));
        node = parent) {
      CTerm source = node.source();
      parent =
          move.now.nodes().stream()
              .filter(held -> source.is(CTerm.Form.DOT) && held.same(source.part(0)))
              .findFirst()
              .orElse(null);
      if (parent == null || parent.equals(node)) {
        break;
      }
    }
    Slot slot = new Locator(move.plan).head(node.origin());
    if (slot == null
        || node.facts().status() != NodeFacts.Status.LINKED
        || !move.plan.target(slot).kind().equals(node.variable().struct())) {
      return;
    }
    move.run.seen.freesLinked |= !move.is(Stride.Mark.CALLBACK);
    if (move.is(Stride.Mark.ALONE) || move.is(Stride.Mark.LAST)) {
      move.settle(node);
      detach(node, slot);
    }
  }

  private boolean isChain(CTerm node) {
    return node.source().is(CTerm.Form.DOT)
        && move.kind(node).links().containsKey(node.source().member());
  }

  private void detach(CTerm node, Slot slot) {
    Var root = new Roots(move).of(slot, node.origin());
    Field field = move.plan.field(slot);
    Anatomy.Kind kind = move.kind(node);
    Var first = move.spare("the first node of " + slot, kind.name(), true);
    move.note(new Action.Load(first, root, field, false));
    Stride later = move.fork();
    later.now.next = move.index;
    later.note(new Action.Compare(first, node.variable(), false));
    later.now.learn(node, facts -> facts.with(NodeFacts.Status.WAITED));
    move.note(new Action.Compare(first, node.variable(), true));
    Member entry = move.plan.target(slot).entry();
    List<Member> onward =
        kind.links().keySet().stream()
            .filter(
                link ->
                    entry != null
                        ? link.equals(entry)
                        : Objects.requireNonNull(kind.links().get(link))
                            .equals(move.plan.target(slot)))
            .toList();
    if (onward.size() == 1) {
      move.note(new Action.Unlink(node.variable(), move.plan.field(kind, onward.get(0))));
    } else {
      Var filler =
          move.plan.neverNull.contains(slot)
              ? new Lifetimes(move).complete("a stand-in node", kind, 0)
              : null;
      move.note(new Action.Store(root, field, filler, false));
    }
    move.now.learn(node, facts -> facts.with(NodeFacts.Status.DETACHED));
    move.now.marks.add(new Dangling(slot));
  }

  /** The code unlinks a node that the program has unlinked already. */
  void unlinkDetached(CTerm node, CTerm entry) {
    new Memory(move).touch(node, entry, true);
    Slot slot = new Locator(move.plan).head(node.origin());
    if (slot != null) {
      move.now.marks.remove(new Dangling(slot));
    }
    move.now.learn(node, facts -> facts.with(NodeFacts.Status.UNLINKED));
  }

  /** Fails if a head dangles where others may come to it. */
  void checkNoneDangles() {
    for (Slot slot : move.plan.anatomy.heads().keySet()) {
      if (move.now.marks.contains(new Dangling(slot))) {
        throw move.fault(Misuse.LEFT_DANGLING, slot);
      }
    }
  }

  /** Untracked memory is freed, which may be the object that a head lies in. */
  void freed(CTerm pointer, CType type, boolean deferred) {
    boolean object =
        move.plan.holdsHead(type.target())
            || move.now.notes(Roots.Only.class).stream()
                .anyMatch(note -> note.getValue().part(0).base().same(pointer.base()));
    // To free one object says nothing of another that the caller has given.
    Set<CTerm> used = move.run.seen.objects;
    boolean another =
        !used.isEmpty()
            && !used.contains(pointer.base())
            && (pointer.base().is(CTerm.Form.PARAMETER)
                || (pointer.is(CTerm.Form.BLOCK)
                    && move.now.marks.stream().noneMatch(Stores.Filled.class::isInstance)));
    if (!object || another) {
      return;
    }
    move.run.seen.freesObject |= !deferred;
    move.run.seen.retiresObject |= deferred;
    move.now.marks.add(Stride.Mark.OBJECT_FREED);
    for (Slot slot : move.plan.anatomy.heads().keySet()) {
      if (new Solitude(move).isNew(pointer)
          && move.now.marks.contains(new Stores.Filled(slot))
          && !move.now.marks.contains(new Dangling(slot))
          && !move.plan.isMany(slot)
          && !move.plan.neverNull.contains(slot)
          && !move.plan.file.lists().isList(slot.type())) {
        Var left = move.spare("what is left in " + slot, move.plan.target(slot).kind(), true);
        move.note(
            new Action.Load(
                left, new Roots(move).of(slot, CTerm.UNKNOWN), move.plan.field(slot), false));
        move.require(left, null, Misuse.OBJECT_LEAKS.trap(slot));
      }
    }
  }
}
