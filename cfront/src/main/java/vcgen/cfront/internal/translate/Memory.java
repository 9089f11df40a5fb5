package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.Accessor;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Action;

/** Translates reads and writes of memory. */
record Memory(Stride move) {
  private static final String ELEMENT = "an element of a part";

  /** What is at an address. A stranger that the contract vouches for has become a node by then. */
  Spot locate(CTerm address) {
    Spot spot = new Locator(move.plan).locate(address, move.now);
    if (spot instanceof Spot.InStranger stranger) {
      new Strangers(move).adoptIfPromised(stranger.stranger(), stranger.kind());
    } else if (spot instanceof Spot.InNode in && !in.node().end().equals(CTerm.ZERO)) {
      move.settle(in.node());
    } else if (address.base().is(CTerm.Form.TAINT)) {
      throw move.refuse(Refusal.ARITHMETIC);
    }
    return spot;
  }

  CTerm read(CTerm address, CType type, int accessor) {
    Spot spot = locate(address);
    if (spot instanceof Spot.InCell cell) {
      return new Locals(move).read(cell, type);
    } else if (type instanceof CType.Compound struct) {
      return new StructCopies(move).read(address, struct);
    } else if (spot instanceof Spot.AtHead head) {
      checkLink(head.step(), head.slot().type(), type, address);
      return new Loads(move).load(head, accessor);
    } else if (spot instanceof Spot.InNode in && in.link() != null) {
      checkLink(in.step(), in.link().type(), type, address);
      return new Loads(move).load(in.node(), in.link(), accessor);
    } else if (spot instanceof Spot.InStranger stranger && stranger.link() != null) {
      new StrangerUses(move).follow(stranger, stranger.link());
    }
    use(spot, false);
    return spot instanceof Spot.InNode in && type instanceof CType.Pointer
        ? pointerIn(in)
        : loaded(address);
  }

  /** A pointer in a node that is no link. It may lead back into the node. */
  private CTerm pointerIn(Spot.InNode in) {
    CTerm owner = new BackPointers(move).loaded(in);
    if (owner != null) {
      return owner;
    }
    CTerm address = in.address();
    NodeFacts.Status status = in.node().facts().status();
    Boolean start = address.is(CTerm.Form.DOT) ? move.plan.inward.get(address.member()) : null;
    if (start != null) {
      Stride inside = move.fork();
      Instruction read = move.now.activation.graph().instructions().get(move.index);
      CTerm node = in.node().labelled(in.node().facts().solidified());
      inside.guess(address.placeSpelling() + " points into its node", true);
      inside.now.cells.put(
          move.cell(Objects.requireNonNull(read.assigned())),
          start ? node : CTerm.of(CTerm.Form.AT, "", node, move.run.atom()));
      move.guess(address.placeSpelling() + " points into its node", false);
    }
    boolean inUse =
        (status == NodeFacts.Status.LINKED || status == NodeFacts.Status.UNLINKED)
            && !move.is(Stride.Mark.ALONE);
    return loaded(
        inUse && move.kind(in.node()).struct() == null
            ? new Values(move).applied(ELEMENT, List.of(address))
            : address);
  }

  /**
   * Whether it was read from an array that is a part of a node, while readers could do the same.
   */
  static boolean isElement(CTerm pointer) {
    return pointer.is(CTerm.Form.LOADED) && pointer.part(0).label().equals(ELEMENT);
  }

  /** A value that is read from untracked memory. */
  CTerm loaded(CTerm address) {
    CTerm place = new Values(move).applied("", List.of(address));
    return place.is(CTerm.Form.APPLY)
        ? CTerm.of(CTerm.Form.LOADED, "", place.part(0), move.run.atom())
        : place;
  }

  void write(CTerm address, CTerm value, CType type, int accessor) {
    Spot spot = locate(address);
    if (spot instanceof Spot.InCell cell) {
      new ListSteps(move).writeLocal(cell, address, value, type, accessor);
    } else if (type instanceof CType.Compound struct) {
      new StructCopies(move).write(address, value, struct);
    } else if (spot instanceof Spot.AtHead head && Accessor.has(accessor, Accessor.INITIAL)) {
      new StructCopies(move).initialise(head, value);
    } else if (spot instanceof Spot.AtHead head) {
      checkStore(head.step(), head.slot().type(), type, address, accessor);
      new Stores(move).store(head, value, accessor);
    } else if (spot instanceof Spot.InNode in && in.link() != null) {
      checkStore(in.step(), in.link().type(), type, address, accessor);
      new Stores(move).store(in.node(), in.link(), value, accessor);
    } else if (spot instanceof Spot.InStranger stranger && stranger.link() != null) {
      throw new StrangerUses(move).need(stranger.stranger(), stranger.kind(), Clause.Word.TAKES);
    } else {
      use(spot, true);
      if (spot instanceof Spot.InNode in) {
        new BackPointers(move).stored(in, value);
      } else if (spot instanceof Spot.Elsewhere) {
        checkBare(address, type);
      }
      CTerm base = value.base();
      boolean itself =
          (base.is(CTerm.Form.NODE) && base.identity().same(address.base()))
              || (base.is(CTerm.Form.BLOCK) && base.same(address.base()));
      // A list whose head lies in a node is another structure, and its entries point at that head.
      boolean inner =
          Accessor.has(accessor, Accessor.LIST)
              && base.is(CTerm.Form.NODE)
              && locate(value) instanceof Spot.InNode in
              && in.link() == null;
      if (!itself && !inner) {
        boolean global = address.base().is(CTerm.Form.GLOBAL);
        if (global) {
          new Solitude(move).registered(value, type);
        }
        new Lending(move).keep(value, type);
        // Other files can call what such a variable leads to.
        if (global
            && (base.is(CTerm.Form.CODE) || base.is(CTerm.Form.GLOBAL))
            && move.is(Stride.Mark.ARMED)
            && !move.run.promise.isMain()
            && address.is(CTerm.Form.GLOBAL)
            && ((CVariable) address.label()).storage() == CVariable.Storage.EXTERN) {
          move.now.marks.add(Stride.Mark.ESCAPED);
          new Solitude(move).escape();
        }
      } else if (itself && !inner && base.is(CTerm.Form.NODE) && address.is(CTerm.Form.DOT)) {
        move.plan.inward.merge(address.member(), !value.isStep(), Boolean::logicalAnd);
      }
      forget(address);
    }
  }

  /** A write that names no member may land in a node that the pointer's own type leads to. */
  void checkBare(CTerm address, CType written) {
    CTerm base = address.base();
    if (move.plan.anatomy.foreign() || base.is(CTerm.Form.GLOBAL) || base.is(CTerm.Form.BLOCK)) {
      return;
    } else if (address.spine().stream().anyMatch(step -> step.is(CTerm.Form.DOT))) {
      new BackPointers(move).covered(written);
      return;
    }
    Slot slot = new Locator(move.plan).slot(address);
    CType declared = slot == null ? null : slot.type();
    Anatomy.Kind kind = move.plan.anatomy.primary(declared);
    if (kind != null && !kind.links().isEmpty()) {
      throw move.refuse(Refusal.CAST, base.spelling());
    }
    new BackPointers(move).overwritten(written, declared);
  }

  /** A use of memory that is no link. */
  void use(Spot spot, boolean writes) {
    if (spot instanceof Spot.Nowhere nowhere) {
      if (!move.plan.anatomy.foreign()) {
        throw move.fault(nowhere.misuse(), move.place.text());
      }
    } else if (spot instanceof Spot.InNode in) {
      if (writes && new CountCalls(move).isCount(in.address())) {
        throw move.refuse(
            Refusal.COUNT, in.node().spelling(), "changed outside the modelled operations");
      } else if (writes
          && !in.address().is(CTerm.Form.DOT)
          && !in.address().is(CTerm.Form.AT)
          && !move.kind(in.node()).links().isEmpty()) {
        throw move.refuse(Refusal.CAST, in.node().spelling());
      }
      touch(in.node(), in.address(), writes);
    } else if (spot instanceof Spot.InStranger stranger) {
      if (writes) {
        new BackPointers(move).lost(stranger.kind());
      }
      new StrangerUses(move).borrow(stranger.stranger(), stranger.kind());
    }
  }

  void touch(CTerm node, CTerm address, boolean writes) {
    List<Member> path = new ArrayList<>();
    address.spine().stream()
        .filter(step -> step.is(CTerm.Form.DOT))
        .forEach(step -> path.add(0, step.member()));
    new Protections(move).follow(node);
    if (writes) {
      new BackPointers(move).disturbed(node, address);
    }
    if (writes && !node.facts().shared()) {
      // A barrier orders only the stores before it.
      move.now.marks.remove(Stride.Mark.FENCED);
    }
    move.emit(new Action.Touch(node.variable(), path.isEmpty() ? "*" : Member.spell(path), writes));
    move.now.learn(node, NodeFacts::solidified);
  }

  /** After a store, a load of such a location need not give what an earlier one gave. */
  void forget(CTerm address) {
    Locator locator = new Locator(move.plan);
    Slot slot = locator.slot(address);
    Predicate<CTerm> stale =
        term ->
            term.is(CTerm.Form.LOADED)
                && (term.part(0).is(CTerm.Form.APPLY)
                    || Objects.equals(slot, locator.slot(term.part(0))));
    move.now.cells.replaceAll(
        (cell, value) ->
            !value.has(stale)
                ? value
                : value.map(
                    term -> {
                      // What it points at may be a head, which must stay known as one.
                      return !stale.test(term)
                          ? term
                          : term.withPart(
                              0,
                              term.part(0).is(CTerm.Form.APPLY)
                                  ? term.part(1)
                                  : CTerm.of(
                                      CTerm.Form.AT,
                                      "",
                                      term.part(0).is(CTerm.Form.AT)
                                          ? term.part(0).part(0)
                                          : term.part(0),
                                      term.part(1)));
                    }));
  }

  private void checkLink(@Nullable Member step, CType declared, CType used, CTerm address) {
    if (step != null && !move.plan.file.lists().isForward(step)) {
      throw move.refuse(Refusal.BACK_LINK, address.placeSpelling());
    } else if ((step == null && move.plan.file.lists().isList(declared))
        || used.arithmetic().bits() != 64) {
      throw move.refuse(Refusal.CAST, address.placeSpelling());
    }
  }

  private void checkStore(
      @Nullable Member step, CType declared, CType used, CTerm address, int accessor) {
    checkLink(step, declared, used, address);
    if (step != null && !Accessor.has(accessor, Accessor.LIST)) {
      throw move.refuse(Refusal.RAW_STORE);
    }
  }
}
