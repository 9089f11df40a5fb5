package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.contracts.Clause;
import vcgen.cfront.internal.flow.Intrinsic;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.frontend.program.Action;

/** Reference counts. A counter that is none is a scalar like any other. */
record CountCalls(Stride move) {
  boolean isCount(CTerm address) {
    return address.spine().stream()
        .anyMatch(step -> step.is(CTerm.Form.DOT) && move.plan.counts.contains(step.member()));
  }

  /**
   * The node whose count is at the address; or nothing, after the plain use of any other memory.
   */
  private @Nullable CTerm counted(CTerm address, Clause.Word role) {
    Memory memory = new Memory(move);
    Spot spot = memory.locate(address);
    if (isCount(address) && spot instanceof Spot.InNode in && move.kind(in.node()).primary()) {
      if (move.plan.counts.stream()
              .filter(count -> Plan.holds(move.kind(in.node()).struct(), count))
              .count()
          > 1) {
        throw move.refuse(Refusal.COUNT, in.node().spelling(), "one of several in the node");
      }
      return in.node();
    } else if (isCount(address) && spot instanceof Spot.InStranger stranger) {
      throw new StrangerUses(move).need(stranger.stranger(), stranger.kind(), role);
    } else if (spot instanceof Spot.InCell cell) {
      new Locals(move).overwrite(cell);
    }
    memory.use(spot, true);
    if (spot instanceof Spot.InNode in && move.plan.anatomy.foreign()) {
      new Lending(move).disown(in.node());
    }
    return null;
  }

  void set(CTerm address, CTerm value) {
    CTerm node = counted(address, Clause.Word.TAKES);
    if (node == null) {
      return;
    }
    Long count = move.now.range(value).only();
    NodeFacts facts = node.facts();
    if (count == null
        || count < 0
        || count > 3
        || facts.shared()
        || facts.references() != 1
        || (facts.status() != NodeFacts.Status.FRESH && !facts.has(NodeFacts.Trait.UNCOUNTED))) {
      throw move.refuse(
          Refusal.COUNT, node.spelling(), "set, other than to a small number in a new node");
    }
    new Memory(move).touch(node, address, true);
    for (long more = 1; more < count; more++) {
      move.emit(new Action.Count(node.variable(), Action.Count.Op.GET));
    }
    move.now.learn(
        node,
        known ->
            known
                .with(NodeFacts.Trait.UNCOUNTED, count == 0)
                .with(NodeFacts.Trait.ZEROED, count == 0)
                .holding((int) Math.max(0, count - 1)));
  }

  void get(CTerm address) {
    CTerm node = counted(address, Clause.Word.PINS);
    if (node != null
        && node.facts().has(NodeFacts.Trait.ZEROED)
        && node.facts().has(NodeFacts.Trait.UNCOUNTED)) {
      set(address, CTerm.ONE);
    } else if (node != null) {
      apply(move, node, Action.Count.Op.GET);
    }
  }

  /** Gives whether it got a reference, on a path for each answer. */
  void tryGet(CTerm address, CVariable result) {
    CTerm node = counted(address, Clause.Word.PINS);
    if (node != null) {
      either(node, result, Action.Count.Op.TRY_GET, Action.Count.Op.IS_ZERO);
    }
  }

  /** A part whose count is tested for its last reference may be shared. */
  void noteCountedPart(CTerm address) {
    CTerm part = address.base();
    if (part.is(CTerm.Form.NODE)
        && !move.kind(part).primary()
        && part.source().is(CTerm.Form.DOT)) {
      move.plan.shelteredParts.put(part.source().member(), Plan.Shelter.COUNT);
    }
  }

  void put(CTerm address, CVariable result) {
    CTerm node = dropped(address);
    if (node != null) {
      either(node, result, Action.Count.Op.PUT_LAST, Action.Count.Op.PUT);
    }
  }

  void putIf(CTerm address, boolean last, CVariable result) {
    CTerm node = dropped(address);
    if (node != null) {
      Stride not = move.fork();
      new Memory(not).touch(node, address, false);
      not.now.cells.put(not.cell(result), CTerm.ZERO);
      apply(move, node, last ? Action.Count.Op.PUT_LAST : Action.Count.Op.PUT);
      move.now.cells.put(move.cell(result), CTerm.ONE);
    }
  }

  private @Nullable CTerm dropped(CTerm address) {
    CTerm node = counted(address, Clause.Word.PUTS);

    for (Map.Entry<Cell, CTerm> note : move.now.notes(Strangers.Given.class)) {
      Clause clause = ((Strangers.Given) note.getValue().label()).clause();
      if (node != null
          && node.facts().references() == 0
          && node.facts().status() == NodeFacts.Status.GIVEN
          && note.getValue().part(1).same(node)
          && clause != null
          && clause.word() == Clause.Word.PINS) {
        if (!clause.inferred()) {
          throw move.fault(Misuse.PINNED_PUT, move.place.text());
        }
        move.run.promise.clauses.remove(clause);
        move.run.promise.clauses.add(new Clause(Clause.Word.PUTS, clause.subject(), true));
        throw new Detour(Detour.Kind.RESTART);
      }
    }
    return node;
  }

  /** The call ends, and with it the caller's loan of a reference. */
  void giveBack(Clause clause, CTerm node) {
    CFunction function = move.run.promise.function;
    if (node.facts().references() > 0 && clause.word() == Clause.Word.GETS) {
      apply(move, node, Action.Count.Op.LEND);
    } else if (node.facts().references() > 0
        && !move.plan.surveying
        && !move.plan
            .file
            .functions()
            .reaching(List.of(Intrinsic.COUNT_PUT, Intrinsic.COUNT_DROP, Intrinsic.COUNT_PUT_IF))
            .contains(function)) {
      throw move.fault(Misuse.NEVER_PUT, clause.subject(), function);
    }
    move.note(new Action.Count(node.variable(), Action.Count.Op.PUT));
  }

  private void either(CTerm node, CVariable result, Action.Count.Op yes, Action.Count.Op no) {
    Stride other = move.fork();
    apply(other, node, no);
    other.now.cells.put(other.cell(result), CTerm.ZERO);
    apply(move, node, yes);
    move.now.cells.put(move.cell(result), CTerm.ONE);
  }

  static void apply(Stride move, CTerm node, Action.Count.Op op) {
    if (node.facts().has(NodeFacts.Trait.UNCOUNTED)) {
      throw move.refuse(Refusal.COUNT, node.spelling(), "used before it is set");
    }
    new Protections(move).follow(node);
    if (op == Action.Count.Op.PUT_LAST && move.plan.weak) {
      new Protections(move).maybeUpdate();
    }
    if (op == Action.Count.Op.PUT_LAST) {
      move.plan.lastPuts.putIfAbsent(node.variable().struct(), move.place.span());
    }
    String outcome =
        switch (op) {
          case PUT -> " leaves other references";
          case PUT_LAST -> " drops the last reference";
          case IS_ZERO -> " finds no reference";
          default -> "";
        };
    move.emit(new Action.Count(node.variable(), op), move.place.text() + outcome);
    int change =
        op == Action.Count.Op.GET || op == Action.Count.Op.TRY_GET
            ? 1
            : op == Action.Count.Op.IS_ZERO ? 0 : -1;
    move.now.learn(
        node,
        facts ->
            facts
                .solidified()
                .holding(change)
                .with(NodeFacts.Trait.DEAD, op == Action.Count.Op.PUT_LAST));
  }

  /** Whether the thread has a reference that is not the container's. */
  boolean hasSpare(CTerm node) {
    NodeFacts facts = node.facts();
    return move.plan.isCounted(move.kind(node))
        && facts.references()
            > (facts.status() == NodeFacts.Status.PUBLISHED && !move.plan.weak ? 1 : 0);
  }
}
