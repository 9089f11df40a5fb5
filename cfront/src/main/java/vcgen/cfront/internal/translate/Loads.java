package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Var;

/** Translates loads of heads and links. */
record Loads(Stride move) {
  CTerm load(Spot.AtHead head, int accessor) {
    Slot slot = head.slot();
    if (move.plan.anatomy.foreign() && !new Protections(move).checksForeign(accessor)) {
      return new Memory(move).loaded(head.address());
    }
    Var root = new Solitude(move).enter(head);
    new Solitude(move).checkLoad(head);
    new LockPlaces(move).checkRead(slot, head.address());
    Anatomy.Target target = move.plan.target(slot);
    CVariable sentinel = move.plan.anatomy.sentinels().get(slot);
    CTerm end =
        sentinel != null
            ? CTerm.of(CTerm.Form.GLOBAL, sentinel)
            : move.plan.file.lists().isCircular(slot.type())
                ? head.address().detached()
                : CTerm.ZERO;
    String name =
        head.address().placeSpelling() + (head.step() == null ? "" : "." + head.step().name());
    CTerm value =
        loaded(
            root,
            move.plan.field(slot),
            name.contains("...") ? slot.toString() : name,
            target,
            NodeFacts.Status.LINKED,
            List.of(end, head.address().detached(), head.address().detached()),
            accessor,
            null);
    if (move.plan.neverNull.contains(slot) && move.plan.unwritten.contains(slot)) {
      // The file has no store that could break the assumption.
      move.note(new Action.Compare(value.variable(), null, false));
      return value.labelled(value.facts().solidified());
    }
    return value;
  }

  CTerm load(CTerm node, Member link, int accessor) {
    for (Map.Entry<Cell, CTerm> note : move.now.notes(Stores.Failed.class)) {
      if (note.getValue().label().equals(new Stores.Failed(link))
          && note.getValue().part(0).part(0).same(node)) {
        new Memory(move).touch(node, node.dot(link), false);
        return note.getValue().part(1);
      }
    }
    Anatomy.Kind kind = move.kind(node);
    Anatomy.Target target = Objects.requireNonNull(kind.links().get(link));
    NodeFacts facts = node.facts();
    new Protections(move).follow(node);
    CTerm origin =
        target.entry() == null || link.equals(facts.entry()) ? node.origin() : CTerm.UNKNOWN;
    CTerm end = move.plan.file.lists().isCircular(link.type()) ? origin : CTerm.ZERO;
    boolean onward = target.kind().equals(kind.name()) && !origin.base().is(CTerm.Form.LOCAL);
    NodeFacts.Status status =
        switch (facts.status()) {
          case FRESH, PRIVATE ->
              onward && facts.status() == NodeFacts.Status.FRESH
                  ? NodeFacts.Status.LINKED
                  : NodeFacts.Status.PRIVATE;
          case PUBLISHED, GIVEN -> NodeFacts.Status.LINKED;
          case UNLINKED, DETACHED, FREED -> onward ? NodeFacts.Status.LINKED : facts.status();
          default -> facts.status();
        };
    String name =
        node.spelling().contains("->") && onward
            ? "the next node"
            : node.spelling() + "->" + link.name() + (target.entry() == null ? "" : ".next");
    CTerm result =
        loaded(
            node.variable(),
            move.plan.field(kind, link),
            name,
            target,
            status,
            List.of(end, origin, node.dot(link).detached()),
            accessor,
            facts);
    move.now.learn(node, NodeFacts::solidified);
    return result;
  }

  private CTerm loaded(
      Var base,
      Field field,
      String name,
      Anatomy.Target target,
      NodeFacts.Status status,
      List<CTerm> whence,
      int accessor,
      @Nullable NodeFacts parent) {
    move.now.dropDead(move.index);
    Var variable = move.spare(name, target.kind(), true);
    boolean plain = !Accessor.has(accessor, Accessor.ONCE) && !move.plan.anatomy.foreign();
    move.emit(new Action.Load(variable, base, field, plain));
    // A spinlock may be there for other data, but bare preemption is only turned off for the load.
    boolean sheltered =
        move.now.sections > 0
            || (move.now.inSection() && new Locking(move).held().isEmpty())
            || (parent != null
                && (parent.sheltered()
                    || parent.references() > 0
                    || parent.status() == NodeFacts.Status.GIVEN));
    boolean locked =
        !move.now.notes(Locking.Held.class).isEmpty()
            || move.is(Stride.Mark.ALONE)
            || move.is(Stride.Mark.LAST);
    NodeFacts facts =
        new NodeFacts(
            variable, status, target.entry(), false, sheltered && move.plan.surveying, 0, Set.of());
    facts =
        facts.with(
            NodeFacts.Trait.LOCKED, (locked || move.now.sections == 0) && target.entry() != null);
    facts =
        facts.with(
            NodeFacts.Trait.EXPOSED,
            parent == null && !locked && !move.now.inSection() && !move.plan.surveying);
    CTerm node =
        CTerm.of(
            CTerm.Form.NODE, facts, move.run.atom(), whence.get(0), whence.get(1), whence.get(2));
    return target.entry() == null ? node : node.dot(target.entry());
  }
}
