package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;

/** T-Unfold: an owned tree that is not null is its top and the trees below that. */
final class Unfolding {
  private Unfolding() {}

  static Proof derive(Crossing crossing, Shape shape, int id) {
    Node.Held held = Objects.requireNonNull(shape.held(id));
    Bulk bulk = Objects.requireNonNull(held.bulk());
    Bulk.Gap gap = bulk.gap();
    if (gap != null
        && gap.last() != id
        && !shape.distinct.contains(Env.Distinct.of(id, gap.last()))) {
      return crossing.split(shape, new Condition.Same(id, gap.last()));
    }
    Layout layout = shape.layout();
    SortedMap<Field, Integer> fields = new TreeMap<>();
    List<Field> peeked = new ArrayList<>();
    for (Field field : layout.fieldsOf(held.struct())) {
      boolean leadsOn = gap != null && gap.field().equals(field);
      if (gap != null && leadsOn && gap.last() == id) {
        fields.put(field, gap.target());
      } else if (!bulk.open().contains(field)) {
        Set<String> structs = layout.reach(field.target());
        Bulk below =
            leadsOn
                ? bulk
                : new Bulk(
                    shape.nullnessOf(field),
                    restricted(bulk.used(), structs),
                    restricted(bulk.open(), structs),
                    null);
        Node.Held child =
            new Node.Held(
                field.target(),
                held.status(),
                new TreeMap<>(),
                below,
                held.observed() && !held.spent(),
                held.spent());
        Origin origin =
            Origin.of(crossing.context.program(), shape.name(id), field, shape.origin(id).site());
        fields.put(
            field,
            bulk.used().contains(field)
                ? shape.add(child, Next.result(peeked.size()), origin)
                : Env.NULL);
        peeked.add(field);
      }
    }
    shape.nodes.put(id, held.with(fields));
    return crossing.shift(Rule.UNFOLD, new Ghost.Unfold(id, peeked), shape);
  }

  private static SortedSet<Field> restricted(SortedSet<Field> fields, Set<String> structs) {
    SortedSet<Field> kept = new TreeSet<>(fields);
    kept.removeIf(field -> !structs.contains(field.struct()));
    return kept;
  }
}
