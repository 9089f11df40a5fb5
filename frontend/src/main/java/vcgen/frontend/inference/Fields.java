package vcgen.frontend.inference;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/** Finds or makes the symbolic node that a field of a linked node holds. */
final class Fields {
  private Fields() {}

  /** The question to settle first, if some child hangs from this field or from another. */
  static Optional<Condition> choice(Shape shape, int parent, Field field) {
    for (int child : shape.children(parent)) {
      Link link = shape.link(child);
      if (link.isStep() && link.first().size() > 1 && link.first().contains(field)) {
        return Optional.of(new Condition.Points(parent, field, child));
      }
    }
    return Optional.empty();
  }

  /**
   * The child at this field, for a load. Another walk from the root is left independent of this
   * one.
   */
  static int load(Shape shape, int parent, Field field, Origin origin) {
    return open(shape, parent, field, origin, parent != Env.ROOT && !shape.isRoot(parent));
  }

  /** With {@code unfolds}, paths that must begin with the field are moved below the child. */
  private static int open(Shape shape, int parent, Field field, Origin origin, boolean unfolds) {
    int child =
        shape
            .child(parent, field)
            .orElseGet(
                () ->
                    shape.add(
                        new Node.Linked(
                            field.target(),
                            shape.nullnessOf(field),
                            Link.step(parent, List.of(field))),
                        Next.RESULT,
                        origin));
    for (int other : shape.children(parent)) {
      if (!shape.isNull(child) && leadsThrough(shape, other, field)) {
        shape.setNullness(child, Nullness.NON_NULL);
        if (unfolds && shape.link(other).length() == Link.Length.ONE_OR_MORE) {
          shape.relink(other, Link.repetition(child, shape.link(other).rest()));
        }
      }
    }
    return child;
  }

  /** A view shift that names the value of the field. */
  static Proof peek(Crossing crossing, Shape shape, int parent, Field field) {
    open(
        shape,
        parent,
        field,
        Origin.of(crossing.context.program(), shape.name(parent), field, crossing.edge.site()),
        true);
    return crossing.shift(Rule.PEEK, new Ghost.Peek(parent, field), shape);
  }

  /** Whether the way to this node, or to one below it, must leave its parent by the field. */
  private static boolean leadsThrough(Shape shape, int id, Field field) {
    Link link = shape.link(id);
    if (!Set.of(field).containsAll(link.first())) {
      return false;
    }
    return link.length() == Link.Length.ANY
        ? shape.children(id).stream().anyMatch(child -> leadsThrough(shape, child, field))
        : !link.first().isEmpty() && shape.nullness(id) == Nullness.NON_NULL;
  }
}
