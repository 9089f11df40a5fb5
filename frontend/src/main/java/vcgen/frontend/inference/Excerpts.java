package vcgen.frontend.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/** Shapes that say less than another. */
final class Excerpts {
  private Excerpts() {}

  /**
   * All that a failed step is asked to keep: the section and the detached nodes.
   *
   * @param keepsNames whether other variables stay defined, with nothing claimed of their paths
   */
  static Shape owned(Shape shape, boolean keepsNames) {
    Shape owned = shape.copy();
    owned.witnesses.putAll(shape.witnesses);
    owned.distinct.clear();
    owned.flags.clear();
    owned.stakes.nodes.keySet().removeIf(stake -> stake.kind() == Stake.Kind.PART);
    shape.nodes.forEach(
        (id, node) -> {
          if (node instanceof Node.Held || shape.isRoot(id)) {
            owned.editFields(id, Map::clear);
          } else if (shape.isForest()) {
            owned.makeStale(id, null);
          } else if (keepsNames && shape.variables.containsValue(id)) {
            owned.nodes.put(id, new Node.Seen(node.struct(), Nullness.MAYBE));
          } else {
            owned.remove(id);
          }
        });
    owned.variables.values().removeIf(id -> !keepsNames && shape.held(id) == null);
    return owned;
  }

  /** The shape of a new thread that owns these nodes. They are numbered anew, in this order. */
  static Shape handed(Shape shape, List<Integer> nodes) {
    Shape start =
        Shape.initial(shape.name(Env.ROOT), shape.origin(Env.ROOT).site(), shape.layout());
    Map<Integer, Integer> numbers = new HashMap<>(Map.of(Env.NULL, Env.NULL));
    for (int id : nodes) {
      Node.Held held = Objects.requireNonNull(shape.held(id)).observedIf(false);
      numbers.put(id, start.add(held, id, shape.origin(id).heldBy(null)));
    }
    for (int id : List.copyOf(start.nodes.keySet())) {
      start.editFields(
          id,
          fields ->
              fields.values().removeIf(target -> target != Env.NULL && !nodes.contains(target)));
      start.retarget(
          id,
          target ->
              numbers.computeIfAbsent(
                  target,
                  outside ->
                      start.add(
                          new Node.Stale(shape.node(outside).struct(), Nullness.MAYBE),
                          outside,
                          shape.origin(outside).heldBy(null))));
    }
    return start;
  }
}
