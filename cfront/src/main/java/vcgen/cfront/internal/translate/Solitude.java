package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CType;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Var;

/** When a thread is alone with a structure, and how it then sets a head up. */
record Solitude(Stride move) {
  /** The root for an access to a head. It is here that a thread begins to be alone. */
  Var enter(Spot.AtHead head) {
    CTerm object = head.address().base();
    if (object.is(CTerm.Form.PARAMETER)) {
      // What was freed before any head was used is another object.
      move.run.seen.freesObject &= !move.run.seen.objects.isEmpty();
      move.run.seen.objects.add(object);
    }
    if (object.is(CTerm.Form.NODE)) {
      move.settle(object);
      new Memory(move).touch(object, head.address(), false);
    }
    Promise promise = move.run.promise;
    if (!move.is(Stride.Mark.CALLBACK)) {
      if (promise.aloneAtFirst && isEarly(head.address())) {
        beAlone(true);
      } else if (promise.teardown != null
          && !move.is(Stride.Mark.TEARDOWN)
          && Arrays.compare(move.position(), promise.teardown) > 0) {
        move.now.marks.add(Stride.Mark.TEARDOWN);
        if (promise.aloneAtLast) {
          beAlone(true);
        } else {
          new Locking(move).beLast(true);
        }
      }
    }
    return new Roots(move).of(head.slot(), head.address());
  }

  void beAlone(boolean begins) {
    if (begins ? move.now.marks.add(Stride.Mark.ALONE) : move.now.marks.remove(Stride.Mark.ALONE)) {
      move.note(new Action.Alone(begins));
    }
  }

  /** Whether no other thread can know of the head yet, if the function is what it seems. */
  boolean isEarly(CTerm head) {
    if (move.is(Stride.Mark.CALLBACK) || move.run.promise.isMain()) {
      return move.is(Stride.Mark.ALONE);
    }
    boolean allocated =
        isNew(head) && move.plan.anatomy.heads().keySet().stream().allMatch(Slot::inObject);
    return allocated
        || (!move.is(Stride.Mark.ESCAPED)
            && (move.run.promise.isHinted(Clause.Word.STARTS)
                || (move.is(Stride.Mark.LOCK_INITIALISED) && !head.base().is(CTerm.Form.GLOBAL))));
  }

  /** The allocation that a head lies in, if this path made it and has kept it to itself. */
  private @Nullable CTerm block(CTerm head) {
    List<CTerm> found = new ArrayList<>();
    Stream.concat(Stream.of(head), move.now.cells.values().stream())
        .forEach(
            value ->
                value.visit(
                    part -> {
                      if (part.is(CTerm.Form.BLOCK) && part.same(head.base())) {
                        found.add(part);
                      }
                    }));
    return found.isEmpty() ? null : found.get(0);
  }

  boolean isNew(CTerm head) {
    return block(head) != null;
  }

  /** Whether a store that does not look at the head gives it its first value. */
  boolean initialises(Spot.AtHead head) {
    if ((move.is(Stride.Mark.CALLBACK) && !isNew(head.address()))
        || move.now.marks.contains(new Stores.Filled(head.slot()))
        || move.now.marks.stream().anyMatch(Teardown.Dangling.class::isInstance)) {
      return false;
    }
    Promise promise = move.run.promise;
    boolean guessed =
        !move.plan.file.strict()
            && !move.is(Stride.Mark.ESCAPED)
            && (promise.isHinted(Clause.Word.STARTS)
                || (head.slot().inObject()
                    && (move.is(Stride.Mark.LOCK_INITIALISED)
                        || move.now.marks.contains(CTerm.Form.BLOCK))));
    return guessed
        || isNew(head.address())
        || (promise.isMain() && !move.is(Stride.Mark.ESCAPED))
        || (promise.has(Clause.Word.ALONE) && !promise.aloneAtFirst && promise.teardown == null);
  }

  /** The head starts empty. Any heap is possible in the program, so that needs no action. */
  void initialise(Spot.AtHead head) {
    vouch(head);
    if (isNew(head.address()) || move.run.promise.isMain()) {
      move.now.marks.add(new Stores.Initialised(head.slot()));
    }
    if (head.step() == null
        && !move.plan.file.lists().isList(head.slot().type())
        && !isNew(head.address())) {
      move.run.seen.nulled.add(head.slot());
    }
  }

  private void vouch(Spot.AtHead head) {
    if (!isNew(head.address())
        && !move.run.promise.isMain()
        && !move.run.promise.has(Clause.Word.ALONE)) {
      move.run.seen.infer(
          move.run.promise.function, new Clause(Clause.Word.ALONE, "", true), move.place.span());
    } else if (!isNew(head.address())
        && !move.run.promise.isMain()
        && !move.run.promise.aloneAtFirst) {
      move.run.seen.assume(
          "empty",
          "`"
              + head.slot()
              + "` holds no node yet when `"
              + move.run.promise.function
              + "` gives it its first value",
          move.place.span(),
          false);
    }
  }

  /** Before a head's first value is stored: the node to get rid of, which only the program has. */
  @Nullable Var evict(Spot.AtHead head, Var root) {
    vouch(head);
    Field field = move.plan.field(head.slot());
    Var old = move.spare("the first value of " + head.slot(), field.target(), true);
    move.note(new Action.Load(old, root, field, false));
    if (move.plan.neverNull.contains(head.slot())) {
      return old;
    }
    move.note(new Action.Compare(old, null, true));
    return null;
  }

  void checkLoad(Spot.AtHead head) {
    Slot slot = head.slot();
    CTerm block = block(head.address());
    if (block != null
        && !((CTerm.Block) block.label()).lent()
        && !move.now.marks.contains(new Stores.Initialised(slot))
        && !move.now.marks.contains(new Stores.Filled(slot))
        && !slot.isArray()
        && (!((CTerm.Block) block.label()).zeroed()
            || move.plan.file.lists().isCircular(slot.type()))) {
      throw move.fault(Misuse.UNSET_HEAD, slot);
    }
    for (Object mark : move.now.marks) {
      if (mark instanceof Teardown.Dangling dangling && dangling.head().equals(slot)) {
        if (!move.plan.isMany(slot)
            || move.now.nodes().stream()
                .anyMatch(
                    node ->
                        node.facts().status() == NodeFacts.Status.FREED
                            && node.origin().same(head.address()))) {
          throw move.fault(Misuse.DANGLING, slot);
        }
        move.assume(
            "teardown",
            "`"
                + move.run.promise.function
                + "` comes to each `"
                + slot
                + "` only once after it has freed its nodes");
      }
    }
  }

  /** Notes that the thread does something that is only safe if no reader can be there. */
  void hasty(CTerm where, boolean really) {
    if (really && !move.is(Stride.Mark.CALLBACK)) {
      boolean early = isEarly(where.is(CTerm.Form.NODE) ? where.origin() : where);
      move.run.seen.hastyEarly |= early;
      move.run.seen.hasty |= !early;
    }
  }

  boolean mayBeTeardown() {
    Promise promise = move.run.promise;
    return promise.teardown != null
        || promise.aloneAtFirst
        || move.is(Stride.Mark.ALONE)
        || move.is(Stride.Mark.LAST);
  }

  /** Other threads can find this object, which may be the one that is being set up. */
  void registered(CTerm pointer, CType type) {
    Promise promise = move.run.promise;
    boolean setUp =
        pointer.is(CTerm.Form.BLOCK)
            || (move.is(Stride.Mark.LOCK_INITIALISED) && pointer.is(CTerm.Form.PARAMETER));
    if (setUp
        && move.plan.holdsHead(type.target())
        && !promise.isMain()
        && !promise.isHinted(Clause.Word.STARTS)) {
      move.now.marks.add(Stride.Mark.ESCAPED);
      escape();
    }
  }

  /** Other threads may come from now on. */
  void escape() {
    if (move.run.promise.aloneAtFirst
        && !move.is(Stride.Mark.TEARDOWN)
        && move.is(Stride.Mark.ALONE)) {
      new Teardown(move).checkNoneDangles();
      beAlone(false);
    }
  }
}
