package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CVariable;
import vcgen.cfront.internal.tree.Member;

/** Tells what an address is the address of. */
record Locator(Plan plan) {
  Spot locate(Term address, Situation now) {
    Member step =
        address.is(Term.Form.DOT) && plan.file.lists().isList(address.member().owner())
            ? address.member()
            : null;
    Term place = step == null ? address : address.part(0);
    Slot head = head(place);
    if (head != null) {
      return new Spot.AtHead(head, place, step);
    }
    List<Term> spine = address.spine();
    Term base = address.base();
    if (base.is(Term.Form.NODE)) {
      return new Spot.InNode(
          base, address, link(plan.anatomy.kind(base.variable().struct()), spine), step);
    } else if (base.is(Term.Form.UNSET)) {
      return new Spot.Nowhere(Misuse.UNSET);
    }
    for (Term part : spine) {
      if (part.is(Term.Form.OUTER)
          && isLink(part.member())
          && (head(part.part(0)) != null
              || base.is(Term.Form.LOCAL)
              || base.is(Term.Form.NUMBER))) {
        return new Spot.Nowhere(base.is(Term.Form.NUMBER) ? Misuse.NULL : Misuse.LIST_END);
      }
    }
    if (base.is(Term.Form.LOCAL)) {
      List<Member> path = new ArrayList<>();
      spine.stream()
          .filter(part -> part.is(Term.Form.DOT))
          .forEach(part -> path.add(0, part.member()));
      return new Spot.InCell(
          (Cell) base.label(),
          path,
          path.size() == spine.size() - 1
              && path.stream().noneMatch(member -> member.owner().union()));
    }
    for (Term part : spine) {
      Anatomy.Kind kind =
          part.is(Term.Form.DOT) ? plan.anatomy.primary(part.member().owner()) : null;
      if (kind != null && !plan.anatomy.foreign() && !isStatic(part.part(0))) {
        Range range = now.range(part.part(0));
        if (range.equals(Range.ZERO) && !base.is(Term.Form.NUMBER) && !base.is(Term.Form.ATOM)) {
          // What the caller passes is its own affair.
          return new Spot.Elsewhere();
        }
        return range.and(Range.ADDRESSES).isEmpty() || base.is(Term.Form.POISON)
            ? new Spot.Nowhere(
                range.within(Range.ERRORS.or(Range.ZERO)) && !range.equals(Range.ZERO)
                    ? Misuse.ERROR_POINTER
                    : Misuse.NULL)
            : new Spot.InStranger(part.part(0), kind, link(kind, spine));
      }
    }
    return new Spot.Elsewhere();
  }

  /** The head at this address, if it is one. */
  @Nullable Slot head(Term address) {
    Slot slot = slot(address);
    return slot != null && plan.anatomy.heads().containsKey(slot) ? slot : null;
  }

  @Nullable Slot slot(Term address) {
    return switch (address.form()) {
      case GLOBAL -> Slot.of((CVariable) address.label());
      case PARAMETER -> Slot.of((CVariable) address.label()).pointee();
      case AT -> slot(address.part(0));
      case LOADED -> {
        Slot pointer = slot(address.part(0));
        yield pointer == null || pointer.behind() ? null : pointer.pointee();
      }
      case DOT -> {
        Term object = address.part(0).is(Term.Form.AT) ? address.part(0).part(0) : address.part(0);
        Slot inVariable =
            object.is(Term.Form.GLOBAL)
                ? new Slot((CVariable) object.label(), address.member(), false)
                : null;
        yield inVariable != null && plan.anatomy.heads().containsKey(inVariable)
            ? inVariable
            : Slot.of(address.member());
      }
      default -> null;
    };
  }

  /** Whether it is a node that is not on the heap: a sentinel, or one that serves as a head. */
  boolean isStatic(Term address) {
    Term base = address.base();
    return base.is(Term.Form.GLOBAL)
        && (plan.anatomy.sentinels().containsValue((CVariable) base.label())
            || plan.anatomy.heads().keySet().stream()
                .anyMatch(head -> head.member() != null && base.label().equals(head.variable())));
  }

  boolean isLink(Member member) {
    return plan.anatomy.kinds().values().stream()
        .anyMatch(kind -> kind.links().containsKey(member));
  }

  /** Whether a value says something of a node, head or lock, so that no merge may lose it. */
  boolean matters(Term value) {
    return switch (value.base().form()) {
      case NODE, BLOCK, LOCAL, CODE, TAINT, POISON, UNSET, ESCAPED, TAG -> true;
      case FIELDS -> value.parts().stream().anyMatch(this::matters);
      case NUMBER ->
          value.isOutcome()
              || value.spine().stream()
                  .anyMatch(step -> step.label() instanceof Member member && isLink(member));
      default ->
          isStatic(value)
              || value.spine().stream()
                  .anyMatch(
                      part ->
                          head(part) != null
                              || isGuard(slot(part))
                              || (part.isStep()
                                  && part.label() instanceof Member member
                                  && isLink(member)));
    };
  }

  /** Whether a value leads to a node or a head, so that code that gets it must be followed. */
  boolean tracks(Term value, Situation now) {
    return tracks(value, now, new HashSet<>());
  }

  private boolean tracks(Term value, Situation now, Set<Cell> visited) {
    Term base = value.base();
    return switch (base.form()) {
      case NODE, TAINT -> true;
      case LOCAL ->
          visited.add((Cell) base.label())
              && tracks(now.cells.getOrDefault(base.label(), Term.ZERO), now, visited);
      case FIELDS -> value.parts().stream().anyMatch(part -> tracks(part, now, visited));
      default -> value.spine().stream().anyMatch(part -> head(part) != null);
    };
  }

  boolean isGuard(@Nullable Slot slot) {
    return slot != null
        && plan.guards.values().stream().anyMatch(guard -> guard.locks().contains(slot));
  }

  private static @Nullable Member link(Anatomy.Kind kind, List<Term> spine) {
    return spine.stream()
        .filter(part -> part.is(Term.Form.DOT) && kind.links().containsKey(part.member()))
        .map(Term::member)
        .findFirst()
        .orElse(null);
  }
}
