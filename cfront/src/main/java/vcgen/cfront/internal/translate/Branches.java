package vcgen.cfront.internal.translate;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.cfront.internal.flow.Instruction;
import vcgen.cfront.internal.structures.Slot;
import vcgen.cfront.internal.tree.CExpr;
import vcgen.cfront.internal.tree.CType;
import vcgen.cfront.internal.tree.CTypes;
import vcgen.cfront.internal.tree.Operator;
import vcgen.frontend.program.Action;

/**
 * Translates tests. Those of nodes become actions; of the others, only possible outcomes are kept.
 */
record Branches(Stride move) {
  void test(Instruction.Test test) {
    Values values = new Values(move);
    CExpr.Binary binary =
        test.test() instanceof CExpr.Binary written && written.operator().compares()
            ? written
            : null;
    Operator operator = binary == null ? Operator.UNEQUAL : binary.operator();
    CTerm left = values.of(binary == null ? test.test() : binary.left());
    CTerm right = binary == null ? CTerm.ZERO : values.of(binary.right());
    CType.Scalar type = binary == null ? CTypes.LONG : binary.left().type().arithmetic();
    int otherwise = move.now.activation.graph().target(test.otherwise());
    if (left.is(CTerm.Form.UNSET) || right.is(CTerm.Form.UNSET)) {
      throw move.fault(Misuse.UNSET, move.place.text());
    }
    if (operator == Operator.EQUAL || operator == Operator.UNEQUAL) {
      if (isKey(left)
          && isKey(right)
          && left.part(0).member().equals(right.part(0).member())
          && !left.same(right)
          && !new Locking(move).held().isEmpty()) {
        move.run.seen.keys = move.place.span();
      }
      int next = move.now.next;
      if (pointers(
          left,
          right,
          operator == Operator.EQUAL ? next : otherwise,
          operator == Operator.EQUAL ? otherwise : next)) {
        return;
      }
    } else if (left.is(CTerm.Form.NODE)
        && !move.now.range(right).and(Range.ERRORS).equals(move.now.range(right))) {
      move.settle(left);
    } else if (left.is(CTerm.Form.NODE)) {
      // No link holds an error pointer, so this needs no test for null.
      left = type.signed() ? move.run.atom() : CTerm.ZERO;
    }
    Situation no = move.now.copy();
    Situation yes = move.now.copy();
    boolean canFail = type.bits() == 0 || assume(no, operator.negated(), left, right, type);
    boolean canHold = type.bits() == 0 || assume(yes, operator, left, right, type);
    if (canHold && canFail) {
      if (operator != Operator.EQUAL
          && operator != Operator.UNEQUAL
          && Stream.of(left, right).anyMatch(this::isOutside)) {
        move.run.hunches.add(move.place.span());
      }
      Stride other = move.fork();
      other.now.next = otherwise;
      other.now.ranges.putAll(no.ranges);
      other.guess(move.place.text(), false);
      move.guess(move.place.text(), true);
    } else if (!canHold && !canFail) {
      throw new Detour(Detour.Kind.END);
    }
    move.now.next = canHold ? move.now.next : otherwise;
    move.now.ranges.putAll((canHold ? yes : no).ranges);
  }

  /** Whether a value was read from a node other than a new one. */
  private boolean isKey(CTerm value) {
    return value.is(CTerm.Form.LOADED)
        && value.part(0).is(CTerm.Form.DOT)
        && value.part(0).base().is(CTerm.Form.ATOM)
        && move.plan.anatomy.primary(value.part(0).member().owner()) != null
        && move.now.nodes().stream()
            .noneMatch(node -> !node.facts().shared() && node.same(value.part(0).base()));
  }

  /** Whether a value comes from memory that is not in a node. */
  private boolean isOutside(CTerm value) {
    return value.has(
        part ->
            part.is(CTerm.Form.LOADED)
                && part.part(0).spine().stream()
                    .noneMatch(
                        step ->
                            step.is(CTerm.Form.DOT)
                                && move.plan
                                    .anatomy
                                    .kinds()
                                    .containsKey(step.member().owner().name())));
  }

  /** Decides an equality of nodes or heads, and tells if it was one. */
  private boolean pointers(CTerm first, CTerm second, int equal, int unequal) {
    Locator locator = new Locator(move.plan);
    CTerm left = first;
    CTerm right = second;
    while (left.is(CTerm.Form.DOT)
        && right.is(CTerm.Form.DOT)
        && left.label().equals(right.label())
        && locator.head(left) == null) {
      left = left.part(0);
      right = right.part(0);
    }
    if (!left.base().is(CTerm.Form.NODE)
        && (right.base().is(CTerm.Form.NODE) || right.equals(CTerm.UNKNOWN))) {
      return pointers(right, left, equal, unequal);
    } else if (left.base().is(CTerm.Form.NODE)) {
      return node(left, right, equal, unequal);
    }
    Boolean same = addresses(left, right, locator);
    if (same != null) {
      move.now.next = same ? equal : unequal;
    }
    return same != null;
  }

  private boolean node(CTerm left, CTerm right, int equal, int unequal) {
    CTerm node = left.base();
    CTerm other = right.base();
    boolean comparable =
        left.is(CTerm.Form.NODE)
            && right.is(CTerm.Form.NODE)
            && left.variable().struct().equals(right.variable().struct());
    if (!(comparable
        && node.end().equals(CTerm.ZERO)
        && other.end().equals(CTerm.ZERO)
        && node.facts().entry() == null)) {
      move.settle(node);
      if (other.is(CTerm.Form.NODE)) {
        move.settle(other);
      }
    }
    Locator locator = new Locator(move.plan);
    if (comparable && node.identity().equals(other.identity())) {
      move.now.next = equal;
    } else if (comparable) {
      move.now.decided = true;
      Stride differ = move.fork();
      differ.now.next = unequal;
      differ.emit(
          new Action.Compare(node.variable(), other.variable(), false),
          node.spelling() + " != " + other.spelling());
      move.now.next = equal;
      Stream.of(node, other)
          .forEach(
              side -> move.now.learn(side, facts -> facts.with(NodeFacts.Trait.EXPOSED, false)));
      move.emit(
          new Action.Compare(node.variable(), other.variable(), true),
          node.spelling() + " == " + other.spelling());
    } else if (move.now.range(right).and(Range.ADDRESSES).isEmpty()
        || right.spine().stream()
            .anyMatch(part -> locator.head(part) != null && !other.is(CTerm.Form.NODE))
        || other.is(CTerm.Form.LOCAL)
        || other.is(CTerm.Form.BLOCK)
        || locator.isStatic(right)) {
      move.now.next = unequal;
    } else if (left.is(CTerm.Form.NODE) && !other.is(CTerm.Form.NODE)) {
      Strangers strangers = new Strangers(move);
      strangers.adoptIfPromised(right, move.kind(node));
      Stride differ = move.fork();
      differ.now.next = unequal;
      differ.guess(node.spelling() + " == " + right.spelling(), false);
      move.now.next = equal;
      move.guess(node.spelling() + " == " + right.spelling(), true);
      strangers.recognise(right, node);
    } else {
      return false;
    }
    return true;
  }

  /** Whether two addresses that are not in nodes are equal, if that is known. */
  private @Nullable Boolean addresses(CTerm left, CTerm right, Locator locator) {
    Slot leftHead = locator.head(left);
    Slot rightHead = locator.head(right);
    boolean list = rightHead != null && move.plan.file.lists().isCircular(rightHead.type());
    if (left.equals(CTerm.UNKNOWN)) {
      if (move.now.range(right).and(Range.ADDRESSES).isEmpty()) {
        return false;
      } else if (rightHead == null
          || move.plan.anatomy.heads().size() > 1
          || move.plan.isMany(rightHead)) {
        throw move.refuse(Refusal.WHICH_HEAD);
      }
      return true;
    } else if (list && leftHead != null && new Roots(move).same(left, right)) {
      return true;
    }
    CTerm a = left.base();
    CTerm b = right.base();
    boolean named =
        Stream.of(a, b)
            .allMatch(
                base ->
                    base.is(CTerm.Form.GLOBAL)
                        || base.is(CTerm.Form.LOCAL)
                        || base.is(CTerm.Form.CODE));
    if (named
        && (left.equals(right)
            || (!a.equals(b)
                && Stream.of(left, right)
                    .flatMap(side -> side.spine().stream())
                    .noneMatch(step -> step.is(CTerm.Form.OUTER))))) {
      return left.equals(right);
    } else if (list && leftHead != null) {
      throw move.refuse(Refusal.WHICH_HEAD);
    }
    return null;
  }

  /** Learns that a comparison holds, and tells if it can. */
  private boolean assume(
      Situation now, Operator operator, CTerm left, CTerm right, CType.Scalar type) {
    Long bound = now.range(right).only();
    if (bound == null && now.range(left).only() != null) {
      return assume(now, operator.swapped(), right, left, type);
    } else if (bound != null) {
      Range wanted = Range.where(operator, bound, type.signed()).and(Range.of(type));
      if (left.label() instanceof Values.Operation inner && inner.operator().compares()) {
        Long outcome = wanted.and(Range.of(0, 1)).only();
        return outcome == null
            ? !wanted.and(Range.of(0, 1)).isEmpty()
            : assume(
                now,
                outcome == 1 ? inner.operator() : inner.operator().negated(),
                left.part(0),
                left.part(1),
                inner.type());
      }
      return now.narrow(left, wanted);
    } else if (operator == Operator.EQUAL && now.range(left).and(now.range(right)).isEmpty()) {
      return false;
    }
    boolean positive =
        operator == Operator.EQUAL || operator == Operator.LESS || operator == Operator.GREATER;
    CTerm relation =
        new Values(move)
            .applied(
                new Values.Operation(positive ? operator : operator.negated(), type),
                List.of(left, right));
    if (relation.is(CTerm.Form.APPLY) && left.plain().equals(right.plain())) {
      return Objects.equals(operator.apply(0, 0, type), 1L);
    }
    return now.narrow(relation, positive ? Range.of(1, 1) : Range.ZERO);
  }
}
