package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;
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
  private boolean isLentToUs(CTerm node) {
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

  private void escape(CTerm block) {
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

  private void checkNoHead(CTerm value) {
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

  /** The arguments go to a function that is not inlined, or through a pointer. */
  void toFunction(@Nullable CFunction callee, List<CExpr> written, List<CTerm> arguments) {
    // These may start the instruction again, so they come before anything is given away.
    for (int i = 0; i < arguments.size(); i++) {
      prepare(arguments.get(i), written.get(i).type());
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (callee != null && move.plan.file.book().find(callee, Clause.Word.REGISTERS) != null) {
        new Solitude(move).registered(arguments.get(i), Exprs.bare(written.get(i)).type());
      }
      pass(callee, i, arguments.get(i), written.get(i));
    }
    if (move.is(Stride.Mark.ARMED) && (callee == null || !trusts(callee))) {
      move.now.marks.add(Stride.Mark.ESCAPED);
      new Solitude(move).escape();
      if (move.run.promise.isMain()) {
        new Boundary(move).share();
      }
    }
  }

  private void prepare(CTerm argument, CType type) {
    Anatomy.Kind kind = move.plan.anatomy.primary(type.pointee());
    if (argument.base().is(CTerm.Form.NODE)) {
      move.settle(argument.base());
    } else if (kind != null && !move.now.range(argument).and(Range.ADDRESSES).isEmpty()) {
      new Strangers(move).adoptIfPromised(argument, kind);
    } else {
      new Memory(move).locate(argument);
    }
  }

  private boolean trusts(CFunction callee) {
    return clause(callee, Clause.Word.BORROWS, -1) != null
        || move.plan.file.book().find(callee, Clause.Word.PRINTS) != null;
  }

  /** The clause with this word for an argument, which goes by its name, its number or {@code *}. */
  private @Nullable Clause clause(@Nullable CFunction callee, Clause.Word word, int index) {
    if (callee == null) {
      return null;
    }
    ClauseBook book = move.plan.file.book();
    List<String> names = callee.header().parameters();
    List<String> subjects =
        List.of(
            "*",
            String.valueOf(index + 1),
            index >= 0 && index < names.size() ? names.get(index) : "*");
    return Stream.concat(book.written(callee).stream(), book.modelled(callee.name()).stream())
        .filter(clause -> clause.word() == word && subjects.contains(clause.pointer()))
        .findFirst()
        .orElse(null);
  }

  private void pass(@Nullable CFunction callee, int index, CTerm argument, CExpr written) {
    CTerm base = argument.base();
    boolean prints =
        callee != null && move.plan.file.book().find(callee, Clause.Word.PRINTS) != null;
    boolean borrows =
        prints
            || clause(callee, Clause.Word.BORROWS, index) != null
            || (callee != null && callee.defined() && !move.plan.impure.contains(callee));
    if (base.is(CTerm.Form.NODE)) {
      if (!prints || Values.isText(written) || argument.isStep() || !move.kind(base).primary()) {
        passNode(callee, index, argument, written, borrows);
      }
    } else if (base.is(CTerm.Form.BLOCK)) {
      boolean object =
          move.now.marks.contains(CTerm.Form.BLOCK)
              && (argument.isStep() || move.plan.holdsHead(Exprs.bare(written).type().target()));
      if ((object && !borrows && !argument.isStep())
          || (object && !borrows && isRegistration(argument))) {
        escape(base);
      } else if (!object) {
        move.now.revise(
            base,
            block ->
                block.labelled(
                    new CTerm.Block(false, !borrows || ((CTerm.Block) block.label()).lent())));
      }
    } else if (base.is(CTerm.Form.LOCAL)
        && borrows
        && !new Locator(move.plan).tracks(argument, move.now)) {
      new Locals(move).overwrite(new Spot.InCell((Cell) base.label(), List.of(), true));
    } else if (base.is(CTerm.Form.FIELDS)
        || base.is(CTerm.Form.LOCAL)
        || base.is(CTerm.Form.CODE)) {
      keep(argument, CType.Plain.UNKNOWN);
    } else if (base.is(CTerm.Form.TAINT) && !borrows) {
      throw move.refuse(Refusal.ARITHMETIC);
    } else if (!prints) {
      checkNoHead(argument);
      if (!borrows && written.type() instanceof CType.Pointer) {
        new Lifetimes(move).checkUnshared(argument);
      }
      Spot spot = new Locator(move.plan).locate(argument, move.now);
      if (spot instanceof Spot.InStranger
          || (spot instanceof Spot.Nowhere nowhere
              && (argument.isStep() || nowhere.misuse() == Misuse.UNSET)
              && !base.is(CTerm.Form.NUMBER))) {
        new Memory(move).use(spot, false);
      }
    }
  }

  /** Whether a pointer into a new object could lead other code to all of it. */
  private boolean isRegistration(CTerm interior) {
    return interior.is(CTerm.Form.DOT)
        && interior.member().type() instanceof CType.Compound struct
        && struct.members().stream().anyMatch(member -> member.type() instanceof CType.Pointer);
  }

  private void passNode(
      @Nullable CFunction callee, int index, CTerm argument, CExpr written, boolean borrows) {
    CTerm node = argument.base();
    Clause gives = clause(callee, Clause.Word.GIVES, index);
    Spot.InNode in =
        new Locator(move.plan).locate(argument, move.now) instanceof Spot.InNode found
            ? found
            : null;
    if (in == null) {
      throw move.refuse(Refusal.HEAD_ESCAPES, argument.placeSpelling());
    } else if (move.plan.anatomy.foreign()) {
      new Memory(move).touch(node, argument, false);
      if (!borrows) {
        disown(node);
      }
    } else if (gives != null) {
      move.emit(new Action.Give(node.variable(), gives.unlinked(), false));
      move.now.learn(node, facts -> facts.with(NodeFacts.Status.FREED));
    } else if (clause(callee, Clause.Word.PUTS, index) != null) {
      CountCalls.apply(move, node, Action.Count.Op.LEND);
    } else {
      if (in.link() != null || new CountCalls(move).isCount(argument)) {
        throw in.link() != null
            ? move.refuse(Refusal.HEAD_ESCAPES, argument.placeSpelling())
            : move.refuse(
                Refusal.COUNT, node.spelling(), "changed outside the modelled operations");
      }
      new Memory(move).touch(node, argument, false);
      if (!borrows && clause(callee, Clause.Word.PINS, index) == null) {
        inferBorrows(callee, index, argument, written);
      }
    }
  }

  private void inferBorrows(@Nullable CFunction callee, int index, CTerm argument, CExpr written) {
    ClauseBook book = move.plan.file.book();
    CTerm node = argument.base();
    String name = callee == null ? move.place.text().replaceFirst("\\(.*", "") : callee.name();
    Clause keeps = callee == null ? null : book.find(callee, Clause.Word.KEEPS);
    String kept =
        keeps != null
            ? keeps.subject()
            : argument.spine().stream()
                .filter(step -> step.is(CTerm.Form.DOT))
                .map(step -> book.keeps(step.member().type()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    boolean opaque =
        !argument.is(CTerm.Form.DOT)
            && !argument.is(CTerm.Form.AT)
            && move.kind(node).primary()
            && written.type().pointee() == null;
    boolean lent = move.plan.mayBeLent(node.variable().struct());
    if (lent && opaque && kept == null && node.facts().status() == NodeFacts.Status.UNLINKED) {
      // This is how such a node is freed, so its grace period must be over.
      move.emit(new Action.Give(node.variable(), false, true));
    } else if ((kept != null || (opaque && callee != null && !lent))
        && !isLentToUs(node)
        && !(lent && node.facts().status() == NodeFacts.Status.WAITED)) {
      throw move.refuse(Refusal.KEPT_BY, kept == null ? "kept" : kept, name, node.spelling());
    } else if (lent
        && node.facts().status() != NodeFacts.Status.LINKED
        && node.facts().status() != NodeFacts.Status.PUBLISHED
        && (opaque || kept != null)) {
      return;
    }
    List<String> names = callee == null ? List.of() : callee.header().parameters();
    Clause clause =
        new Clause(
            Clause.Word.BORROWS,
            index < names.size() && !names.get(index).isEmpty()
                ? names.get(index)
                : String.valueOf(index + 1),
            true);
    if (move.plan.file.strict() && callee != null) {
      throw move.fault(
          Misuse.NO_CLAUSE, name, "be lent `" + node.spelling() + "`", clause.text(), name);
    } else if (callee == null) {
      move.assume(
          "borrows",
          "the functions that `"
              + name
              + "` leads to neither keep nor free the node, nor write its links");
    } else {
      move.run.seen.infer(callee, clause, move.place.span());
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
