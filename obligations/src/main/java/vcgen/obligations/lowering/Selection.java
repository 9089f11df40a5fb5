package vcgen.obligations.lowering;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import vcgen.invariants.formula.Term;

/** The facts chosen for one hint, in the order of choosing. */
final class Selection {
  /** A longer stretch of path is cited as one lemma, so that a query does not grow with it. */
  private static final int LONGEST_STRETCH = 2;

  private final Premises pre;
  private final Set<Term> chosen = new LinkedHashSet<>();
  private final Set<Integer> nodes = new LinkedHashSet<>();

  Selection(Premises pre) {
    this.pre = pre;
  }

  List<Term> formulas() {
    return List.copyOf(chosen);
  }

  Selection topic(Conjunct.Topic topic) {
    return add(pre.on(topic));
  }

  Selection add(List<Conjunct> conjuncts) {
    conjuncts.forEach(conjunct -> chosen.add(conjunct.fact().formula()));
    return this;
  }

  /** The type of a node, without its path. */
  Selection node(int id) {
    if (nodes.add(id)) {
      add(pre.on(Conjunct.Topic.NODE, id));
      pre.on(Conjunct.Topic.NODE, id).forEach(conjunct -> conjunct.nodes().forEach(this::node));
      add(
          pre.on(Conjunct.Topic.OWNED).stream()
              .filter(owned -> owned.nodes().contains(id))
              .toList());
    }
    return this;
  }

  /** A detached node, with its known fields and their targets. */
  Selection withFields(int id) {
    node(id);
    List<Conjunct> fields = pre.on(Conjunct.Topic.FIELD, id);
    fields.forEach(field -> field.nodes().forEach(this::node));
    return add(fields);
  }

  /** Adds the smallest subtree that holds the nodes chosen so far. */
  Selection connect(Stretches stretches, Set<Integer> focus) {
    for (List<Integer> stretch : stretches.between(nodes)) {
      int bottom = stretch.get(stretch.size() - 1);
      node(stretch.get(0)).node(bottom);
      if (stretch.size() - 1 > LONGEST_STRETCH) {
        chosen.add(stretches.summary(stretch, focus.contains(bottom)));
      } else {
        stretch.stream().skip(1).forEach(id -> node(id).add(pre.on(Conjunct.Topic.LINK, id)));
      }
    }
    return add(
        pre.on(Conjunct.Topic.DISTINCT).stream()
            .filter(pair -> nodes.containsAll(pair.nodes()))
            .toList());
  }
}
