package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Proof;
import vcgen.frontend.derivation.Rule;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.source.Diagnostic;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;
import vcgen.frontend.types.Stake;

/** What a store takes out of the structure: all that was below the field and does not stay. */
final class Leaving {
  /**
   * The nodes that leave one by one, since something is known of their fields. Parents come first.
   */
  final List<Integer> singles = new ArrayList<>();

  /** The nodes that leave with all that hangs from them. */
  private final List<Integer> wholes = new ArrayList<>();

  private final Crossing crossing;
  private final Shape shape;
  private final Layout layout;
  private final int old;
  private final List<Integer> kept;

  Leaving(Crossing crossing, Shape shape, int old, List<Integer> kept) {
    this.crossing = crossing;
    this.shape = shape;
    this.layout = shape.layout();
    this.old = old;
    this.kept = kept;
  }

  boolean isEmpty() {
    return singles.isEmpty() && wholes.isEmpty();
  }

  /** Sorts out what lies at or below a node, unless a premise fails or needs a step first. */
  Optional<Proof> survey(int id) {
    if (kept.contains(id) || shape.isNull(id)) {
      return Optional.empty();
    }
    String struct = shape.node(id).struct();
    boolean known =
        shape.stakes.containsValue(id)
            || shape.children(id).stream().anyMatch(child -> shape.link(child).isStep())
            || kept.stream().anyMatch(stays -> Aliasing.isWithin(shape, id, stays));
    if (!known) {
      wholes.add(id);
      return layout.reach(struct).stream().anyMatch(layout::isWeak)
          ? failure(Fault.UNLINKED_IN_USE, id)
          : Optional.empty();
    } else if (shape.nullness(id) == Nullness.MAYBE) {
      return Optional.of(crossing.split(shape, new Condition.Same(id, Env.NULL)));
    }
    singles.add(id);
    return new Settling(crossing, shape).node(id).or(() -> single(id, struct));
  }

  private Optional<Proof> single(int id, String struct) {
    if (layout.isWeak(struct) && !shape.has(Stake.Kind.CLAIM, id)) {
      return failure(Fault.UNLINKED_IN_USE, id);
    }
    for (Field field : layout.shownOf(struct)) {
      Optional<Integer> child = shape.child(id, field);
      Optional<Proof> stopped =
          child.isEmpty()
              ? Optional.of(Fields.peek(crossing, shape, id, field))
              : survey(child.get());
      if (stopped.isPresent()) {
        return stopped;
      }
    }
    for (int stays : kept) {
      if (shape.link(stays).parent() == id && !shape.link(stays).isStep()) {
        return skips(stays);
      }
      for (int child : shape.children(id)) {
        if (!shape.link(child).isStep() && Aliasing.isWithin(shape, child, stays)) {
          return skips(stays);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Proof> skips(int stays) {
    return failure(
        crossing.error(Fault.SKIPS_NODES, Rule.UNLINK, shape.name(old), shape.name(stays)));
  }

  private Optional<Proof> failure(Fault fault, int id) {
    return failure(crossing.error(fault, Rule.UNLINK, shape.name(id)));
  }

  private Optional<Proof> failure(Diagnostic error) {
    return Optional.of(crossing.fail(error, Rule.UNLINK, Ghost.NONE, shape));
  }

  /**
   * The other linked nodes that may be in a tree that leaves whole. Each is the highest of its
   * branch.
   */
  List<Integer> doubtful() {
    List<Integer> found = new ArrayList<>();
    addDoubtful(Env.ROOT, found);
    return found;
  }

  private void addDoubtful(int parent, List<Integer> found) {
    for (int id : shape.children(parent)) {
      boolean placed =
          singles.contains(id) || wholes.contains(id) || Aliasing.isWithin(shape, id, old);
      if (!placed
          && !kept.contains(id)
          && (wholes.contains(parent)
              || wholes.stream().anyMatch(top -> Aliasing.mayBeWithin(shape, top, id)))) {
        found.add(id);
      } else if (!kept.contains(id)) {
        addDoubtful(id, found);
      }
    }
  }

  /**
   * Makes them the thread's own.
   *
   * @param under a link that covers the new way to every node that stays
   */
  void detach(Link under) {
    boolean observed = shape.exclusion.reading();
    Map<Integer, Node.Held> owned = new LinkedHashMap<>();
    for (int id : singles) {
      SortedMap<Field, Integer> fields = new TreeMap<>();
      for (int child : shape.children(id)) {
        Link link = shape.link(child);
        if (shape.isNull(child)) {
          shape.redirect(child, Env.NULL);
        }
        if (link.isStep()) {
          fields.put(link.first().first(), shape.nodes.containsKey(child) ? child : Env.NULL);
        } else if (shape.nodes.containsKey(child)) {
          shape.relink(child, under.then(Link.repetition(id, link.fields())));
        }
      }
      shape.dropStake(Stake.Kind.RESERVED, id);
      owned.put(
          id,
          new Node.Held(
              shape.node(id).struct(),
              Node.Status.UNLINKED,
              fields,
              null,
              observed,
              shape.dropStake(Stake.Kind.CLAIM, id)));
    }
    for (int id : wholes) {
      String struct = shape.node(id).struct();
      Bulk bulk =
          new Bulk(
              shape.nullness(id),
              layout.below(struct, field -> !layout.isHidden(field)),
              layout.below(struct, layout::isHidden),
              null);
      owned.put(
          id, new Node.Held(struct, Node.Status.UNLINKED, new TreeMap<>(), bulk, observed, false));
    }
    owned.forEach(
        (id, held) -> {
          shape.nodes.put(id, held);
          shape.origins.put(id, shape.origin(id).movedTo(crossing.edge.site()));
          shape.distinct.removeIf(pair -> pair.low() == id || pair.high() == id);
        });
  }
}
