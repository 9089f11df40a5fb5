package vcgen.cfront.internal.translate;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Var;

/** The values of local variables, which are followed until untracked code gets their address. */
record Locals(Stride move) {
  CTerm value(Cell cell) {
    CTerm value = move.now.cells.computeIfAbsent(cell, unused -> move.run.atom());
    return value.is(CTerm.Form.ESCAPED) ? move.run.atom() : value;
  }

  void let(Instruction.Let let) {
    CVariable target = let.target();
    CExpr written = let.value();
    if (new Values(move).isShared(target)) {
      new StructCopies(move).declareShared(target, written);
    } else if (written == null) {
      boolean node =
          move.plan.anatomy.primary(target.type().pointee()) != null
              && !move.plan.anatomy.foreign();
      move.now.cells.put(move.cell(target), node ? CTerm.UNSET : move.run.atom());
    } else if (move.now.decided
        && written instanceof CExpr.Constant outcome
        && target.type() instanceof CType.Scalar
        && target.storage() == CVariable.Storage.TEMPORARY) {
      bind(target, CTerm.outcome(outcome.value()));
    } else {
      bind(target, new Values(move).of(written));
    }
  }

  void bind(CVariable variable, CTerm value) {
    Cell cell = move.cell(variable);
    if (CTerm.ESCAPED.equals(move.now.cells.get(cell))
        && variable.storage() != CVariable.Storage.TEMPORARY) {
      new Lending(move).keep(value, variable.type());
    } else {
      put(cell, value);
    }
  }

  /** A variable that the user named gets a variable of its own; any other shares one. */
  private void put(Cell cell, CTerm value) {
    CTerm node = value.base();
    CVariable variable = Objects.requireNonNull(cell.variable());
    if (!node.is(CTerm.Form.NODE)
        || variable.storage() != CVariable.Storage.LOCAL
        || !variable.at().inFile()
        || !variable.at().macro().isEmpty()
        || (value.isStep() && !isLinkOf(value))) {
      move.now.cells.put(cell, value);
      return;
    }
    move.now.dropDead(move.index);
    move.now.cells.remove(cell);
    Var own = move.spare(variable.name(), node.variable().struct(), false);
    if (!node.variable().name().equals(variable.name())) {
      move.emit(new Action.Copy(own, node.variable()));
      node = node.labelled(node.facts().in(own));
    }
    move.now.cells.put(cell, value.rebased(node));
  }

  private boolean isLinkOf(CTerm address) {
    return address.is(CTerm.Form.OUTER)
        || (address.is(CTerm.Form.DOT)
            && move.kind(address.base()).links().containsKey(address.member()));
  }

  CTerm read(Spot.InCell spot, CType type) {
    CTerm value = move.now.cells.getOrDefault(spot.cell(), CTerm.ESCAPED);
    boolean back =
        spot.path().stream()
            .anyMatch(
                member ->
                    move.plan.file.lists().isList(member.owner())
                        && !move.plan.file.lists().isForward(member));
    if (!fits(spot, type) || back) {
      if (new Locator(move.plan).tracks(value, move.now)) {
        throw back
            ? move.refuse(Refusal.BACK_LINK, Member.spell(spot.path()))
            : move.refuse(Refusal.KEPT, spot.cell().name());
      }
      // A pointer that comes out this way is no longer followed.
      escape(spot.cell());
      return move.run.atom();
    }
    for (Member member : spot.path()) {
      if (!(value.label() instanceof CTerm.Listed listed)) {
        return move.run.atom();
      }
      int at = listed.members().indexOf(member);
      value =
          at >= 0
              ? value.part(at)
              : !listed.zero()
                  ? move.run.atom()
                  : new Values(move).of(new CExpr.Constant(0, member.type()));
    }
    return value.is(CTerm.Form.ESCAPED) ? move.run.atom() : value;
  }

  void write(Spot.InCell spot, CTerm value, CType type) {
    CTerm old = move.now.cells.getOrDefault(spot.cell(), CTerm.ZERO);
    if (old.is(CTerm.Form.ESCAPED) || !fits(spot, type)) {
      new Lending(move).keep(value, type);
      escape(spot.cell());
    } else if (spot.path().isEmpty()) {
      put(spot.cell(), value);
    } else {
      move.now.cells.put(spot.cell(), updated(old, spot.path(), value));
    }
  }

  /** From now on the variable may hold anything, and what it held is in untracked memory. */
  void escape(Cell cell) {
    CTerm old = move.now.cells.put(cell, CTerm.ESCAPED);
    if (old != null) {
      new Lending(move).keep(old, new CType.Pointer(CType.Plain.VOID));
    }
  }

  /** Gives a part of a variable any value. */
  void overwrite(Spot.InCell spot) {
    CTerm old = move.now.cells.getOrDefault(spot.cell(), CTerm.ZERO);
    if (old.has(new Locator(move.plan)::matters) && !old.is(CTerm.Form.UNSET)) {
      escape(spot.cell());
    } else {
      move.now.cells.remove(spot.cell());
    }
  }

  private static boolean fits(Spot.InCell spot, CType type) {
    CType declared =
        spot.path().isEmpty()
            ? Objects.requireNonNull(spot.cell().variable()).type()
            : spot.path().get(spot.path().size() - 1).type();
    return spot.exact()
        && (declared.equals(type)
            || (declared instanceof CType.Pointer && type.decayed() instanceof CType.Pointer));
  }

  /** A struct value with one member changed. */
  CTerm updated(CTerm whole, List<Member> path, CTerm value) {
    if (path.isEmpty()) {
      return value;
    }
    CTerm.Listed listed =
        whole.label() instanceof CTerm.Listed known ? known : new CTerm.Listed(List.of(), false);
    Map<Member, CTerm> values = new TreeMap<>(Comparator.comparing(Member::toString));
    IntStream.range(0, listed.members().size())
        .forEach(i -> values.put(listed.members().get(i), whole.part(i)));
    CTerm inner =
        values.getOrDefault(
            path.get(0), CTerm.of(CTerm.Form.FIELDS, new CTerm.Listed(List.of(), listed.zero())));
    values.put(path.get(0), updated(inner, path.subList(1, path.size()), value));
    return new CTerm(
        CTerm.Form.FIELDS,
        new CTerm.Listed(List.copyOf(values.keySet()), listed.zero()),
        List.copyOf(values.values()));
  }
}
