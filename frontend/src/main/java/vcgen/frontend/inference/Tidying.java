package vcgen.frontend.inference;

import java.util.List;
import java.util.Set;
import vcgen.frontend.program.Var;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/**
 * Subtyping that keeps environments small: forgets what is dead, and folds unnamed runs of steps.
 */
final class Tidying {
  private static final int FAR = Integer.MAX_VALUE / 2;

  private final Shape shape;
  private final Precision precision;
  private final Set<Integer> named;

  private Tidying(Shape shape, Precision precision) {
    this.shape = shape;
    this.precision = precision;
    this.named = shape.named();
  }

  /** Edits the shape to what the code from this point on can use. */
  static void tidy(Shape shape, Liveness liveness, int point, Precision precision) {
    shape
        .flags
        .keySet()
        .removeIf(
            flag -> !liveness.isLive(flag, point) || (flag.derived() && !precision.integers()));
    shape.losses.keySet().removeIf(variable -> !liveness.isLive(variable, point));
    for (Var variable : List.copyOf(shape.variables.keySet())) {
      if (!liveness.isLive(variable, point)) {
        int id = shape.valueOf(variable);
        shape.variables.remove(variable);
        if (!variable.temporary() && id != Env.ROOT) {
          shape.origins.computeIfPresent(id, (unused, origin) -> origin.heldBy(variable));
        }
      }
    }
    if (shape.isForest()) {
      dropOldLinks(shape, liveness);
      dropUnreached(shape);
    }
    new Tidying(shape, precision).dropUnnamed();
  }

  /** Where an unlinked node still points into the structure matters only if the code looks. */
  private static void dropOldLinks(Shape shape, Liveness liveness) {
    for (int id : List.copyOf(shape.nodes.keySet())) {
      Node node = shape.node(id);
      if (!node.fields().isEmpty()
          && !(node instanceof Node.Held held && held.status() != Node.Status.UNLINKED)) {
        List<Var> names = shape.namesOf(id);
        shape.editFields(
            id,
            fields ->
                fields
                    .entrySet()
                    .removeIf(
                        entry ->
                            shape.held(entry.getValue()) == null
                                && !shape.isNull(entry.getValue())
                                && names.stream()
                                    .noneMatch(name -> liveness.follows(name, entry.getKey()))));
      }
    }
  }

  /**
   * Null needs no node of its own in a field or as a stale value, and nor does what nothing names.
   */
  private static void dropUnreached(Shape shape) {
    for (int id : List.copyOf(shape.nodes.keySet())) {
      shape.retarget(id, target -> shape.isNull(target) ? Env.NULL : target);
    }
    Set<Integer> named = shape.named();
    for (int id : List.copyOf(shape.nodes.keySet())) {
      Node node = shape.node(id);
      if (node instanceof Node.Stale && shape.isNull(id)) {
        shape.redirect(id, Env.NULL);
      } else if (!named.contains(id) && (node instanceof Node.Stale || node instanceof Node.Seen)) {
        shape.remove(id);
      }
    }
  }

  private void dropUnnamed() {
    for (int id : List.copyOf(shape.nodes.keySet())) {
      if (!named.contains(id) && shape.nodes.get(id) instanceof Node.Seen) {
        shape.remove(id);
      }
    }
    shape.children(Env.ROOT).forEach(child -> visit(child, 0));
    shape.distinct.removeIf(pair -> !isAnchor(pair.low()) || !isAnchor(pair.high()));
  }

  private boolean isAnchor(int id) {
    return id == Env.ROOT || named.contains(id) || !shape.children(id).isEmpty();
  }

  /** Tidies a subtree whose parent lies {@code parentDepth} plain steps below a named node. */
  private void visit(int id, int parentDepth) {
    if (shape.isRoot(id)) {
      // A root is never folded into a path, so every other node is known not to be one.
      shape
          .children(id)
          .forEach(child -> visit(child, named.contains(id) || shape.link(id).isStep() ? 0 : FAR));
      if (!isAnchor(id)) {
        shape.remove(id);
      }
      return;
    }
    int depth = named.contains(id) ? 0 : shape.link(id).isStep() ? parentDepth + 1 : FAR;
    shape.children(id).forEach(child -> visit(child, depth));
    if (depth == 0) {
      return;
    }
    List<Integer> children = shape.children(id);
    boolean near = depth <= precision.below();
    if (children.isEmpty()
        && !(near ? saysSomething(id) : parentDepth == 0 && showsFieldNonNull(id))) {
      shape.remove(id);
    } else if (children.size() == 1 && !near && !isJustAboveNamed(id, precision.above())) {
      int child = children.get(0);
      shape.relink(child, shape.link(id).then(shape.link(child)));
      shape.remove(id);
    }
  }

  private boolean saysSomething(int leaf) {
    return shape.nullness(leaf) != Nullness.MAYBE
        || shape.allHeld().values().stream().anyMatch(held -> held.fields().containsValue(leaf));
  }

  /**
   * A node somewhere below a field shows that the field is not null, unless a sibling shows it too.
   */
  private boolean showsFieldNonNull(int leaf) {
    Link link = shape.link(leaf);
    List<Integer> witnesses =
        shape.children(link.parent()).stream()
            .filter(
                id ->
                    shape.nullness(id) == Nullness.NON_NULL
                        && shape.link(id).length() != Link.Length.ANY
                        && shape.link(id).first().equals(link.first()))
            .toList();
    return precision.keepsCases() && link.first().size() == 1 && witnesses.equals(List.of(leaf));
  }

  private boolean isJustAboveNamed(int id, int steps) {
    return steps > 0
        && shape.children(id).stream()
            .anyMatch(
                child ->
                    shape.link(child).isStep()
                        && (named.contains(child) || isJustAboveNamed(child, steps - 1)));
  }
}
