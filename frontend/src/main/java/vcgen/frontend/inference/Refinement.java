package vcgen.frontend.inference;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/** T-Branch: adds the outcome of a test to a shape. */
final class Refinement {
  private final Shape shape;
  private final Map<Integer, Integer> mergedInto = new HashMap<>();

  private Refinement(Shape shape) {
    this.shape = shape;
  }

  /** The shape in which the condition has this outcome, unless it cannot. */
  static Optional<Shape> assume(Shape before, Condition condition, boolean outcome) {
    Refinement refinement = new Refinement(before.copy());
    boolean possible;
    if (condition instanceof Condition.Same same) {
      possible =
          outcome
              ? refinement.same(same.left(), same.right())
              : refinement.different(same.left(), same.right());
    } else {
      possible = refinement.points((Condition.Points) condition, outcome);
    }
    for (int id : refinement.shape.allHeld().keySet()) {
      if (refinement.shape.isNull(id)) {
        refinement.shape.redirect(id, Env.NULL);
      }
    }
    return possible ? Optional.of(refinement.shape) : Optional.empty();
  }

  private boolean points(Condition.Points points, boolean outcome) {
    Set<Field> fields = new TreeSet<>(shape.link(points.child()).first());
    fields.removeIf(field -> field.equals(points.field()) != outcome);
    shape.relink(points.child(), Link.step(points.parent(), fields));
    return mergeTwins(points.parent());
  }

  private boolean narrow(int id, Nullness nullness) {
    if (nullness != Nullness.MAYBE && shape.nullness(id) == Nullness.MAYBE) {
      shape.setNullness(id, nullness);
    }
    return nullness == Nullness.MAYBE || shape.nullness(id) == nullness;
  }

  private boolean same(int a, int b) {
    if (!narrow(a, shape.nullness(b)) || !narrow(b, shape.nullness(a))) {
      return false;
    }
    if (shape.same(a, b)) {
      return true;
    }
    if (shape.inTree(a) && shape.inTree(b)) {
      // If neither is known to be a node, they may just both be null.
      return shape.nullness(a) == Nullness.MAYBE || unify(a, b);
    }
    if (shape.isForest()) {
      return sameInForest(a, b);
    }
    if (shape.held(a) == null && shape.held(b) == null) {
      shape.redirect(b, a);
      return true;
    }
    // Nothing rules out that a reader sees a node which it has unlinked itself.
    return shape.nodes.get(a) instanceof Node.Seen || shape.nodes.get(b) instanceof Node.Seen;
  }

  /**
   * The node of which less is known becomes the other. Two that are linked or owned are both null.
   */
  private boolean sameInForest(int a, int b) {
    if (leadsOnTo(a, b) || leadsOnTo(b, a)) {
      return false;
    }
    int weaker = knowledge(a) < knowledge(b) ? a : b;
    int stronger = weaker == a ? b : a;
    if (shape.inTree(weaker) || shape.held(weaker) != null) {
      return narrow(a, Nullness.NULL) && narrow(b, Nullness.NULL);
    } else if (shape.stakes.has(Stake.Kind.RESERVED, weaker) && shape.held(stronger) != null) {
      return false;
    }
    boolean possible = !shape.distinct.contains(Env.Distinct.of(a, b));
    shape.redirect(weaker, stronger);
    return possible;
  }

  private int knowledge(int id) {
    Node node = shape.node(id);
    return node instanceof Node.Stale
        ? 0
        : node instanceof Node.Seen ? (node.fields().isEmpty() ? 1 : 2) : 3;
  }

  private boolean leadsOnTo(int top, int target) {
    Node.Held held = shape.held(top);
    return held != null && held.gap() != null && held.targets().contains(target);
  }

  private boolean endsChain(int top, int last) {
    Node.Held held = shape.held(top);
    Bulk.Gap gap = held == null ? null : held.gap();
    return gap != null && gap.last() == last;
  }

  private boolean different(int a, int b) {
    if (shape.same(a, b)) {
      return false;
    }
    if (shape.isNull(a) || shape.isNull(b)) {
      return narrow(shape.isNull(a) ? b : a, Nullness.NON_NULL);
    }
    if (shape.inTree(a) && shape.inTree(b) && Aliasing.mayAlias(shape, a, b)) {
      if (b != Env.ROOT && shape.link(b).parent() == a) {
        return lengthen(b);
      } else if (a != Env.ROOT && shape.link(a).parent() == b) {
        return lengthen(a);
      }
      shape.distinct.add(Env.Distinct.of(a, b));
    } else if (endsChain(a, b)) {
      shape.distinct.add(Env.Distinct.of(a, b));
    }
    return true;
  }

  /** The repetition that leads to this node has at least one step. */
  private boolean lengthen(int id) {
    Link link = shape.link(id);
    shape.relink(id, new Link(link.parent(), Link.Length.ONE_OR_MORE, link.first(), link.rest()));
    return !link.first().isEmpty() || narrow(id, Nullness.NULL);
  }

  /** Makes one symbolic node of two that are the same real node. */
  private boolean unify(int left, int right) {
    int a = find(left);
    int b = find(right);
    if (a == b) {
      return true;
    } else if (!Aliasing.mayAlias(shape, a, b)) {
      return false;
    } else if (Aliasing.isWithin(shape, a, b)) {
      return merge(b, shape.link(b).parent()) && unify(a, b);
    } else if (Aliasing.isWithin(shape, b, a)
        || (shape.link(b).isStep() && !shape.link(a).isStep())) {
      return unify(b, a);
    }
    Link kept = shape.link(a);
    Link gone = shape.link(b);
    if (!gone.isStep()) {
      keepApart(b, a);
    } else if (kept.parent() != gone.parent()) {
      // A node of a tree has one parent.
      return unify(kept.parent(), gone.parent()) && unify(a, b);
    } else {
      shape.relink(
          a,
          Link.step(kept.parent(), kept.first().stream().filter(gone.first()::contains).toList()));
    }
    return merge(b, a) && mergeTwins(kept.parent());
  }

  /** The path of {@code gone} is about to be lost, so writes down what it told apart. */
  private void keepApart(int gone, int kept) {
    for (int other : shape.named()) {
      if (shape.inTree(other)
          && !Aliasing.mayAlias(shape, other, gone)
          && Aliasing.mayAlias(shape, other, kept)) {
        shape.distinct.add(Env.Distinct.of(other, kept));
      }
    }
  }

  private boolean merge(int gone, int kept) {
    if (shape.distinct.contains(Env.Distinct.of(gone, kept))
        || !narrow(kept, shape.nullness(gone))) {
      return false;
    }
    shape.redirect(gone, kept);
    mergedInto.put(gone, kept);
    return mergeTwins(kept);
  }

  /** Two children by the same field are one. */
  private boolean mergeTwins(int parent) {
    Map<Field, Integer> byField = new HashMap<>();
    for (int child : shape.children(find(parent))) {
      Link link = shape.link(child);
      if (link.isStep() && link.first().size() == 1) {
        Integer twin = byField.putIfAbsent(link.first().first(), child);
        if (twin != null) {
          return merge(child, twin) && mergeTwins(parent);
        }
      }
    }
    return true;
  }

  private int find(int id) {
    Integer next = mergedInto.get(id);
    return next == null ? id : find(next);
  }
}
