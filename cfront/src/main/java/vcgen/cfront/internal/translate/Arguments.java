package vcgen.cfront.internal.translate;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.contracts.ClauseBook;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Exprs;
import vcgen.frontend.program.Action;

/** The arguments of a call that is not inlined. */
record Arguments(Stride move) {
  /** With no callee, the call is through a pointer. */
  void passAll(@Nullable CFunction callee, List<CExpr> written, List<CTerm> arguments) {
    // These may start the instruction again, so they come before anything is given away.
    for (int i = 0; i < arguments.size(); i++) {
      prepare(arguments.get(i), written.get(i).type());
    }
    // A node that is given away may come with pointers into it, so those go first.
    List<Integer> order =
        IntStream.range(0, arguments.size())
            .boxed()
            .sorted(Comparator.comparing(i -> arguments.get(i).is(CTerm.Form.NODE)))
            .toList();
    for (int i : order) {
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
        new Lending(move).escape(base);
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
      new Lending(move).keep(argument, CType.Plain.UNKNOWN);
    } else if (base.is(CTerm.Form.TAINT) && !borrows) {
      throw move.refuse(Refusal.ARITHMETIC);
    } else if (!prints) {
      new Lending(move).checkNoHead(argument);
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
        new Lending(move).disown(node);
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
      if (argument.isStep()) {
        new BackPointers(move).disturbed(node, argument);
      }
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
    if (lent
        && opaque
        && kept == null
        && (node.facts().status() == NodeFacts.Status.UNLINKED
            || node.facts().status() == NodeFacts.Status.WAITED)) {
      // This is how such a node is freed, so its grace period must be over.
      move.emit(new Action.Give(node.variable(), false, false));
    } else if ((kept != null || (opaque && callee != null && !lent))
        && !new Lending(move).isLentToUs(node)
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
}
