package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.structures.Anatomy;
import vcgen.cfront.internal.tree.CFunction;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.Member;

/**
 * A member of a node that leads back to the object whose head the node hangs from. It counts as one
 * only if the survey saw every node get that object before it was published, and no later store.
 */
record BackPointers(Stride move) {
  /** The label of a note: this member of the fresh node in it holds the value in it. */
  private record Given(Member member) {}

  /** Something may write at an address in a node. */
  void disturbed(CTerm node, CTerm address) {
    for (Member member : candidates(move.kind(node))) {
      boolean elsewhere =
          address.spine().stream()
              .anyMatch(
                  step ->
                      step.is(CTerm.Form.DOT)
                          && step.member().owner().equals(member.owner())
                          && !step.member().equals(member)
                          && step.part(0).is(CTerm.Form.NODE));
      if (!elsewhere && node.facts().status() == NodeFacts.Status.FRESH) {
        move.now.cells.remove(Cell.note("back " + member));
      } else if (!elsewhere) {
        move.plan.leadsBack.put(member, false);
      }
    }
  }

  /** A node of this kind is written to, or linked, where its members are not followed. */
  void lost(Anatomy.Kind kind) {
    candidates(kind).forEach(member -> move.plan.leadsBack.put(member, false));
  }

  /** A write to a member that may have whole nodes in it. */
  void covered(CType written) {
    lose(member -> Plan.holds(written, member));
  }

  /** A write through a bare pointer, which may be a node's under another type. */
  void overwritten(CType written, @Nullable CType declared) {
    lose(
        member ->
            written.equals(member.type())
                || Plan.holds(written, member)
                || Plan.holds(declared, member)
                || (!written.equals(declared)
                    && (written instanceof CType.Pointer || isDisguised(member))));
  }

  private void lose(Predicate<Member> hit) {
    move.plan.anatomy.kinds().values().stream()
        .flatMap(kind -> candidates(kind).stream())
        .filter(hit)
        .forEach(member -> move.plan.leadsBack.put(member, false));
  }

  private boolean isDisguised(Member member) {
    return move.plan.disguised.stream()
        .anyMatch(cast -> Plan.holds(cast.struct(), member) && !onlyTests(cast.passedTo()));
  }

  /** Like {@code IS_ERR}, it can neither write through its argument nor hand a pointer back. */
  private boolean onlyTests(@Nullable CFunction function) {
    return function != null
        && !move.plan.impure.contains(function)
        && function.type().result() instanceof CType.Scalar;
  }

  void stored(Spot.InNode in, CTerm value) {
    CTerm node = in.node();
    if (!in.address().is(CTerm.Form.DOT)
        || !candidates(move.kind(node)).contains(in.address().member())) {
      return;
    }
    Member member = in.address().member();
    if (node.facts().status() == NodeFacts.Status.FRESH) {
      move.now.cells.put(
          Cell.note("back " + member),
          CTerm.of(
              CTerm.Form.TAG,
              new Given(member),
              CTerm.of(CTerm.Form.APPLY, "", node.identity(), value.detached())));
    }
  }

  void published(CTerm node, CTerm head) {
    for (Member member : candidates(move.kind(node))) {
      CTerm note = move.now.cells.remove(Cell.note("back " + member));
      CTerm object = objectOf(head, member);
      move.plan.leadsBack.merge(
          member,
          note != null
              && object != null
              && note.part(0).part(0).same(node)
              && note.part(0).part(1).plain().equals(object.plain()),
          Boolean::logicalAnd);
    }
  }

  /** What is loaded from a node, if that is known to be its head's object. */
  @Nullable CTerm loaded(Spot.InNode in) {
    Member member = in.address().is(CTerm.Form.DOT) ? in.address().member() : null;
    if (member == null
        || move.plan.surveying
        || move.plan.file.strict()
        || !move.plan.leadsBack.getOrDefault(member, false)) {
      return null;
    }
    CTerm object = objectOf(in.node().origin(), member);
    if (object != null) {
      move.assume(
          "back-pointer",
          "no other file changes `"
              + member
              + "`, which leads back to the object that the node hangs from, and nothing"
              + " overwrites it through a pointer of another type");
    }
    return object;
  }

  private static @Nullable CTerm objectOf(CTerm head, Member member) {
    return head.is(CTerm.Form.DOT) && head.member().owner().equals(member.type().pointee())
        ? head.part(0)
        : null;
  }

  /** Only the survey looks for them. */
  private List<Member> candidates(Anatomy.Kind kind) {
    CType.Compound struct = kind.struct();
    return struct == null || struct.union() || !move.plan.surveying
        ? List.of()
        : struct.members().stream()
            .filter(
                member ->
                    member.type().pointee() != null
                        && !kind.links().containsKey(member)
                        && move.plan.anatomy.heads().keySet().stream()
                            .anyMatch(head -> Objects.equals(head.owner(), member.type().pointee()))
                        && move.plan.copied.stream()
                            .noneMatch(whole -> !whole.equals(struct) && Plan.holds(whole, member)))
            .toList();
  }
}
