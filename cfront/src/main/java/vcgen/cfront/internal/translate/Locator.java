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
  Spot locate(CTerm address, Situation now) {
    Member step =
        address.is(CTerm.Form.DOT) && plan.file.lists().isList(address.member().owner())
            ? address.member()
            : null;
    CTerm place = step == null ? address : address.part(0);
    Slot head = head(place);
    if (head != null) {
      return new Spot.AtHead(head, place, step);
    }
    List<CTerm> spine = address.spine();
    CTerm base = address.base();
    if (base.is(CTerm.Form.NODE)) {
      return new Spot.InNode(
          base, address, link(plan.anatomy.kind(base.variable().struct()), spine), step);
    } else if (base.is(CTerm.Form.UNSET)) {
      return new Spot.Nowhere(Misuse.UNSET);
    }
    for (CTerm part : spine) {
      if (part.is(CTerm.Form.OUTER)
          && isLink(part.member())
          && (head(part.part(0)) != null
              || base.is(CTerm.Form.LOCAL)
              || base.is(CTerm.Form.NUMBER))) {
        return new Spot.Nowhere(base.is(CTerm.Form.NUMBER) ? Misuse.NULL : Misuse.LIST_END);
      }
    }
    if (base.is(CTerm.Form.LOCAL)) {
      List<Member> path = new ArrayList<>();
      spine.stream()
          .filter(part -> part.is(CTerm.Form.DOT))
          .forEach(part -> path.add(0, part.member()));
      return new Spot.InCell(
          (Cell) base.label(),
          path,
          path.size() == spine.size() - 1
              && path.stream().noneMatch(member -> member.owner().union()));
    }
    for (CTerm part : spine) {
      Anatomy.Kind kind =
          part.is(CTerm.Form.DOT) ? plan.anatomy.primary(part.member().owner()) : null;
      if (kind != null && !plan.anatomy.foreign() && !isStatic(part.part(0))) {
        Range range = now.range(part.part(0));
        if (range.equals(Range.ZERO) && !base.is(CTerm.Form.NUMBER) && !base.is(CTerm.Form.ATOM)) {
          // What the caller passes is its own affair.
          return new Spot.Elsewhere();
        }
        return range.and(Range.ADDRESSES).isEmpty() || base.is(CTerm.Form.POISON)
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
  @Nullable Slot head(CTerm address) {
    Slot slot = slot(address);
    return slot != null && plan.anatomy.heads().containsKey(slot) ? slot : null;
  }

  @Nullable Slot slot(CTerm address) {
    return switch (address.form()) {
      case GLOBAL -> Slot.of((CVariable) address.label());
      case PARAMETER -> Slot.of((CVariable) address.label()).pointee();
      case AT -> slot(address.part(0));
      case LOADED -> {
        Slot pointer = slot(address.part(0));
        yield pointer == null || pointer.behind() ? null : pointer.pointee();
      }
      case DOT -> {
        CTerm object =
            address.part(0).is(CTerm.Form.AT) ? address.part(0).part(0) : address.part(0);
        Slot inVariable =
            object.is(CTerm.Form.GLOBAL)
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
  boolean isStatic(CTerm address) {
    CTerm base = address.base();
    return base.is(CTerm.Form.GLOBAL)
        && (plan.anatomy.sentinels().containsValue((CVariable) base.label())
            || plan.anatomy.heads().keySet().stream()
                .anyMatch(head -> head.member() != null && base.label().equals(head.variable())));
  }

  boolean isLink(Member member) {
    return plan.anatomy.kinds().values().stream()
        .anyMatch(kind -> kind.links().containsKey(member));
  }

  /** Whether a value says something of a node, head or lock, so that no merge may lose it. */
  boolean matters(CTerm value) {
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
  boolean tracks(CTerm value, Situation now) {
    return tracks(value, now, new HashSet<>());
  }

  private boolean tracks(CTerm value, Situation now, Set<Cell> visited) {
    CTerm base = value.base();
    return switch (base.form()) {
      case NODE, TAINT -> true;
      case LOCAL ->
          visited.add((Cell) base.label())
              && tracks(now.cells.getOrDefault(base.label(), CTerm.ZERO), now, visited);
      case FIELDS -> value.parts().stream().anyMatch(part -> tracks(part, now, visited));
      default -> value.spine().stream().anyMatch(part -> head(part) != null);
    };
  }

  boolean isGuard(@Nullable Slot slot) {
    return slot != null
        && plan.guards.values().stream().anyMatch(guard -> guard.locks().contains(slot));
  }

  private static @Nullable Member link(Anatomy.Kind kind, List<CTerm> spine) {
    return spine.stream()
        .filter(part -> part.is(CTerm.Form.DOT) && kind.links().containsKey(part.member()))
        .map(CTerm::member)
        .findFirst()
        .orElse(null);
  }
}
