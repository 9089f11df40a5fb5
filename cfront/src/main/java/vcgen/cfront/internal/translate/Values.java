package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.flow.Functions;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;
import vcgen.cfront.internal.tree.Operator;

/** Evaluates operands. */
record Values(Stride move) {
  private static final int MAX_DEPTH = 9;

  /** The label of an operation's term. */
  record Operation(Operator operator, CType.Scalar type) {}

  CTerm of(CExpr operand) {
    if (operand instanceof CExpr.Constant constant) {
      return constant.type() instanceof CType.Compound
          ? CTerm.of(CTerm.Form.FIELDS, new CTerm.Listed(List.of(), true))
          : CTerm.number(constant.value());
    } else if (operand instanceof CExpr.Use use) {
      return new Locals(move).value(move.cell(use.variable()));
    } else if (operand instanceof CExpr.AddressOf address) {
      return address(address.target());
    } else if (operand instanceof CExpr.Convert cast) {
      return convert(of(cast.value()), cast.value().type(), cast.type());
    } else if (operand instanceof CExpr.Offset offset) {
      return offset(of(offset.pointer()), of(offset.index()), offset.back());
    } else if (operand instanceof CExpr.Binary binary) {
      return binary(
          binary.operator(),
          of(binary.left()),
          of(binary.right()),
          binary.left().type().arithmetic());
    } else if (operand instanceof CExpr.FunctionName name) {
      return CTerm.of(CTerm.Form.CODE, name.function());
    }
    return operand instanceof CExpr.SizeOf size && size.of() instanceof CType.Compound
        ? CTerm.of(CTerm.Form.SIZE, size.of())
        : move.run.atom();
  }

  /** The term, or an atom if it has grown so deep that a loop may be building it. */
  CTerm shallow(CTerm term) {
    return term.depth() > MAX_DEPTH ? move.run.atom() : term;
  }

  /** A pure function of some values. */
  CTerm applied(Object function, List<CTerm> arguments) {
    List<CTerm> parts = arguments.stream().map(CTerm::detached).toList();
    boolean known =
        parts.stream()
            .noneMatch(
                part ->
                    part.has(
                        inner ->
                            inner.form().compareTo(CTerm.Form.TAINT) >= 0
                                || inner.is(CTerm.Form.LOCAL)
                                || inner.is(CTerm.Form.CODE)));
    return known ? shallow(new CTerm(CTerm.Form.APPLY, function, parts)) : move.run.atom();
  }

  private CTerm address(CExpr place) {
    if (place instanceof CExpr.Use use) {
      CVariable variable = use.variable();
      return variable.global() || isShared(variable)
          ? new Strangers(move).known(CTerm.of(CTerm.Form.GLOBAL, variable))
          : CTerm.of(CTerm.Form.LOCAL, move.cell(variable));
    } else if (place instanceof CExpr.Select select) {
      return member(address(select.base()), select.member());
    }
    return of(((CExpr.Deref) place).pointer());
  }

  /** A variable of {@code main} that is or holds a head lives as long as any thread. */
  boolean isShared(CVariable variable) {
    return Functions.isMain(move.now.activation.graph().function())
        && (move.plan.anatomy.heads().containsKey(Slot.of(variable))
            || move.plan.holdsHead(variable.type()));
  }

  /** The address of a member. A pointer that was cast leads to a first member, or is refused. */
  private CTerm member(CTerm object, Member member) {
    if (object.is(CTerm.Form.TAINT)) {
      throw move.refuse(Refusal.ARITHMETIC);
    }
    CType type = typeAt(object);
    if (type == null || type.equals(member.owner())) {
      return object.dot(member);
    } else if (type instanceof CType.Compound struct && startsWith(struct, member.owner())) {
      return member(object.dot(struct.members().get(0)), member);
    } else if (startsWith(member.owner(), type)
        && member.owner().members().get(0).type().equals(type)) {
      return object.outer(member.owner().members().get(0)).dot(member);
    }
    CTerm base = object.base();
    if (base.is(CTerm.Form.NODE)
        && !move.kind(base).links().isEmpty()
        && (!object.is(CTerm.Form.DOT)
            || move.plan.holdsLink(move.kind(base), type)
            || move.kind(base).links().containsKey(object.member()))) {
      throw move.refuse(Refusal.CAST, base.spelling());
    }
    return CTerm.of(CTerm.Form.AT, "", object, move.run.atom()).dot(member);
  }

  /** The declared type at an address in a node or a local variable. */
  @Nullable CType typeAt(CTerm address) {
    CTerm base = address.base();
    if ((!base.is(CTerm.Form.NODE) && !base.is(CTerm.Form.LOCAL)) || address.is(CTerm.Form.AT)) {
      return null;
    } else if (address.isStep()) {
      return address.is(CTerm.Form.DOT)
          ? address.member().type().element()
          : address.member().owner();
    }
    return base.is(CTerm.Form.NODE)
        ? move.kind(base).struct()
        : Objects.requireNonNull(((Cell) base.label()).variable()).type().element();
  }

  static boolean startsWith(CType outer, CType inner) {
    return outer instanceof CType.Compound struct
        && !struct.members().isEmpty()
        && (struct.members().get(0).type().equals(inner)
            || startsWith(struct.members().get(0).type(), inner));
  }

  private CTerm offset(CTerm pointer, CTerm index, boolean back) {
    if (back
        && index.is(CTerm.Form.DOT)
        && index.base().equals(CTerm.ZERO)
        && index.spine().stream().noneMatch(step -> step.is(CTerm.Form.AT))) {
      CTerm outer = pointer;
      for (CTerm step = index; step.isStep(); step = step.part(0)) {
        outer = container(outer, step.member());
      }
      return outer;
    }
    CTerm base = pointer.base();
    boolean tracked = base.is(CTerm.Form.NODE) || base.is(CTerm.Form.LOCAL);
    if (index.equals(CTerm.ZERO)
        && (tracked || base.is(CTerm.Form.BLOCK))
        && !(pointer.is(CTerm.Form.DOT) && pointer.member().type() instanceof CType.Array)) {
      return pointer;
    } else if (isAddress(index)
        || base.is(CTerm.Form.TAINT)
        || (base.is(CTerm.Form.NODE) && leavesMember(pointer, back))) {
      throw move.refuse(Refusal.ARITHMETIC);
    }
    CTerm step =
        back || index.has(part -> part.form().compareTo(CTerm.Form.NODE) >= 0)
            ? move.run.atom()
            : index;
    // A walk over records of varying length is somewhere past its first step, however far it has
    // come.
    for (CTerm earlier : pointer.is(CTerm.Form.DOT) ? pointer.part(0).spine() : List.<CTerm>of()) {
      if (earlier.is(CTerm.Form.DOT) && earlier.member().equals(pointer.member()) && tracked) {
        return CTerm.of(CTerm.Form.AT, "", earlier, move.run.atom());
      }
    }
    return pointer.is(CTerm.Form.AT)
        ? pointer.withPart(1, applied("+", List.of(pointer.part(1), step)))
        : CTerm.of(CTerm.Form.AT, "", pointer, step);
  }

  /** Whether arithmetic on a pointer into a node may lead to a link, or to another node. */
  private boolean leavesMember(CTerm pointer, boolean back) {
    Anatomy.Kind kind = move.kind(pointer.base());
    if ((!kind.primary() && kind.links().isEmpty()) || pointer.is(CTerm.Form.AT)) {
      return false;
    }
    return back
        || !pointer.is(CTerm.Form.DOT)
        || kind.links().containsKey(pointer.member())
        || move.plan.holdsLink(kind, pointer.member().type());
  }

  private CTerm container(CTerm inner, Member member) {
    CTerm base = inner.base();
    if (inner.is(CTerm.Form.DOT) && inner.member().equals(member)) {
      return inner.part(0);
    } else if (base.is(CTerm.Form.NODE)
        && (inner.is(CTerm.Form.DOT)
            || inner.is(CTerm.Form.AT)
            || !member.type().equals(typeAt(inner)))) {
      throw move.refuse(Refusal.CAST, base.spelling());
    }
    Anatomy.Kind kind = move.plan.anatomy.primary(member.owner());
    if (kind != null && !move.plan.anatomy.foreign() && !base.is(CTerm.Form.NODE)) {
      String keeper = move.plan.file.book().keeps(member.type());
      if (kind.links().containsKey(member)
          && !(inner.is(CTerm.Form.PARAMETER)
              || new Locator(move.plan).head(inner) != null
              || base.is(CTerm.Form.LOCAL)
              || base.is(CTerm.Form.NUMBER))) {
        throw move.refuse(Refusal.UNKNOWN_LIST);
      } else if (keeper != null && !move.plan.isCounted(kind)) {
        throw move.refuse(Refusal.FROM_MEMBER, keeper, member.name());
      }
    }
    return inner.outer(member);
  }

  private CTerm binary(Operator operator, CTerm left, CTerm right, CType.Scalar type) {
    if (isAddress(left) || isAddress(right)) {
      if (operator == Operator.SUBTRACT
          && right.base().equals(CTerm.ZERO)
          && right.is(CTerm.Form.DOT)) {
        return offset(left, right, true);
      }
      boolean hashes =
          operator.compares()
              || (operator == Operator.RIGHT && move.now.range(right).within(Range.of(16, 63)))
              || operator == Operator.REMAINDER
              || (operator == Operator.AND
                  && move.now.range(right).within(Range.of(0, Integer.MAX_VALUE)));
      return hashes ? move.run.atom() : CTerm.TAINT;
    }
    if (!operator.compares() && operator != Operator.SUBTRACT) {
      // The result may be made a pointer again.
      for (CTerm operand : List.of(left, right)) {
        if (operand.base().is(CTerm.Form.LOCAL) || operand.is(CTerm.Form.CODE)) {
          new Lending(move).keep(operand, CType.Plain.UNKNOWN);
        } else if (!move.plan.anatomy.foreign() && new Locator(move.plan).head(operand) != null) {
          return CTerm.TAINT;
        }
      }
    }
    Long a = move.now.range(left).only();
    Long b = move.now.range(right).only();
    Long folded = a != null && b != null ? operator.apply(a, b, type) : null;
    if (folded != null) {
      return operator.compares() && left.isOutcome() ? CTerm.outcome(folded) : CTerm.number(folded);
    }
    return type.bits() == 0
        ? move.run.atom()
        : applied(new Operation(operator, type), List.of(left, right));
  }

  private boolean isAddress(CTerm value) {
    return value.base().is(CTerm.Form.NODE)
        || value.is(CTerm.Form.TAINT)
        || (value.base().is(CTerm.Form.LOCAL) && new Locator(move.plan).tracks(value, move.now));
  }

  private CTerm convert(CTerm value, CType from, CType to) {
    if (!(to instanceof CType.Scalar target)
        || (target.bits() == 64 && from.arithmetic().bits() > 0)) {
      if (value.is(CTerm.Form.TAINT) && to instanceof CType.Pointer) {
        throw move.refuse(Refusal.ARITHMETIC);
      }
      return to.pointee() == null
          ? value
          : new Lifetimes(move).typed(value, Objects.requireNonNull(to.pointee()));
    }
    CType.Scalar source = from.arithmetic();
    if (target.bits() == 0 || source.bits() == 0) {
      return isAddress(value) ? CTerm.TAINT : move.run.atom();
    }
    Range range = move.now.range(value).and(Range.of(source));
    Long only = range.only();
    if (only != null) {
      return value.isOutcome() ? CTerm.outcome(target.wrap(only)) : CTerm.number(target.wrap(only));
    } else if (range.within(Range.of(target)) && !isAddress(value)) {
      return value;
    } else if (target.bits() == 1) {
      return range.and(Range.ZERO).isEmpty()
          ? CTerm.ONE
          : binary(Operator.UNEQUAL, value, CTerm.ZERO, source);
    }
    CTerm converted = applied(target, List.of(value));
    if (source.bits() <= target.bits() && range.and(Range.ZERO).isEmpty()) {
      move.now.narrow(converted, Range.ZERO.complement());
    }
    return converted;
  }

  /** Whether an argument is passed as a string, so that a function that prints it reads it. */
  static boolean isText(CExpr argument) {
    return argument.type().equals(new CType.Pointer(CTypes.NUMBER));
  }
}
