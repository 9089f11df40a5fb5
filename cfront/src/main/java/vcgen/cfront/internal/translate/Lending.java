package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Set;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.frontend.program.Action;

/** What happens when a pointer goes where the translation cannot follow it. */
record Lending(Stride move) {
  /** The value is stored in untracked memory. */
  void keep(CTerm value, CType type) {
    CTerm base = value.base();
    switch (base.form()) {
      case FIELDS -> value.parts().forEach(part -> keep(part, CType.Plain.UNKNOWN));
      case LOCAL -> new Locals(move).escape((Cell) base.label());
      case CODE -> release((CFunction) base.label(), Stride.Mark.ARMED);
      case BLOCK -> escape(base);
      case TAINT -> asNumber();
      case NODE -> keepNode(value, type);
      default -> checkNoHead(value);
    }
  }

  private void keepNode(CTerm value, CType type) {
    CTerm node = value.base();
    if (move.plan.anatomy.foreign()) {
      disown(node);
      return;
    }
    move.settle(node);
    if (new CountCalls(move).hasSpare(node) && node.facts().status() != NodeFacts.Status.FRESH) {
      CountCalls.apply(move, node, Action.Count.Op.LEND);
    } else if (type instanceof CType.Scalar) {
      asNumber();
    } else if (!isLentToUs(node)) {
      throw move.refuse(Refusal.KEPT, node.spelling());
    }
  }

  /** The owner of a node that it has just registered has pointers to it in any case. */
  boolean isLentToUs(CTerm node) {
    NodeFacts.Status status = node.facts().status();
    return move.plan.mayBeLent(node.variable().struct())
        && new Strangers(move).isGiven(node)
        && status != NodeFacts.Status.LINKED
        && status != NodeFacts.Status.UNLINKED;
  }

  /** Something that the node's owner respects now keeps it alive, such as a hold on its module. */
  void pin(CTerm value) {

    for (CTerm node : move.now.nodes()) {
      if (isFrom(value, node)
          && node.facts().status() == NodeFacts.Status.LINKED
          && (move.plan.anatomy.foreign() || move.plan.mayBeLent(node.variable().struct()))
          && node.facts().solid()) {
        if (!move.plan.anatomy.foreign()) {
          move.assume(
              "pinned",
              "after `" + move.place.text() + "` the node stays valid for as long as it is used");
        }
        new Memory(move).touch(node, node, false);
        disown(node);
        return;
      }
    }
  }

  private static boolean isFrom(CTerm value, CTerm node) {
    return node.same(value.base())
        || (value.base().is(CTerm.Form.LOADED) && isFrom(value.base().part(0), node));
  }

  private void asNumber() {
    if (move.plan.file.strict()) {
      throw move.refuse(Refusal.ARITHMETIC);
    }
    move.plan.keptAsNumber = true;
    move.assume(
        "compared",
        "the address of a node that `"
            + move.run.promise.function
            + "` stores as a number is only compared");
  }

  /** Somebody else's node may have been pinned by that code, so its uses are no longer checked. */
  void disown(CTerm node) {
    if (node.facts().solid()) {
      move.now.narrow(node.identity(), Range.ADDRESSES);
    }
    move.now.revise(node, CTerm::identity);
  }

  void escape(CTerm block) {
    new Lifetimes(move).release(block);
    if (move.now.marks.contains(CTerm.Form.BLOCK)
        && move.now.notes(Roots.Only.class).stream()
            .anyMatch(note -> note.getValue().part(0).base().same(block))) {
      new Solitude(move).escape();
    }
  }

  private void release(CFunction function, Stride.Mark mark) {
    if (move.plan.relevant.contains(function)) {
      move.run.seen.released.add(function);
      if (move.run.promise.isHinted(Clause.Word.STARTS)
          || move.is(Stride.Mark.LOCK_INITIALISED)
          || move.run.promise.isMain()) {
        move.now.marks.add(mark);
      }
    }
  }

  void checkNoHead(CTerm value) {
    Locator locator = new Locator(move.plan);
    Slot head =
        locator.head(
            value.is(CTerm.Form.DOT) && move.plan.file.lists().isList(value.member().owner())
                ? value.part(0)
                : value);
    if (head != null
        && !move.plan.anatomy.foreign()
        && !(head.behind() && head.inObject() && head.variable() == null)) {
      throw move.refuse(Refusal.HEAD_ESCAPES, head);
    }
    // What is read from a table may be any of its functions.
    CTerm table = value.is(CTerm.Form.LOADED) ? value.part(0).base() : value.base();
    if (table.is(CTerm.Form.GLOBAL)) {
      move.plan
          .file
          .entries()
          .registrable()
          .getOrDefault(table.label(), Set.of())
          .forEach(function -> release(function, Stride.Mark.ARMED));
    }
  }

  void toAssembly(Instruction.Assembly assembly) {
    Values values = new Values(move);
    Memory memory = new Memory(move);
    Locator locator = new Locator(move.plan);
    List<CTerm> outputs = assembly.outputs().stream().map(values::of).toList();
    List<CTerm> inputs = assembly.inputs().stream().map(values::of).toList();
    outputs.forEach(memory::locate);
    for (CTerm input : inputs) {
      Spot spot = memory.locate(input);
      if (spot instanceof Spot.InNode in
          && in.link() == null
          && (input.is(CTerm.Form.DOT) || input.is(CTerm.Form.AT))) {
        memory.use(spot, true);
      } else if (locator.tracks(input, move.now) && !move.plan.anatomy.foreign()) {
        throw move.refuse(Refusal.ASSEMBLY);
      } else {
        keep(input, CType.Plain.UNKNOWN);
      }
    }
    for (CTerm output : outputs) {
      Spot spot = memory.locate(output);
      if (spot instanceof Spot.AtHead
          || (spot instanceof Spot.InNode in && in.link() != null)
          || (spot instanceof Spot.InCell && locator.tracks(output, move.now))) {
        throw move.refuse(Refusal.ASSEMBLY);
      } else if (spot instanceof Spot.InCell cell) {
        new Locals(move).overwrite(cell);
      }
      memory.use(spot, true);
    }
  }
}
