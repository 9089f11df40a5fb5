package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.derivation.Condition;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.derivation.Next;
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

  /** The nodes that leave with a chain below them, and where each chain ends. */
  private final Map<Integer, Bulk.Gap> chains = new LinkedHashMap<>();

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

  /** The nodes that leave, and that a chain leads on to. */
  List<Integer> severed() {
    return chains.values().stream().map(Bulk.Gap::target).filter(id -> !kept.contains(id)).toList();
  }

  /** Sorts out what lies at or below a node, unless a premise fails or needs a step first. */
  Optional<Proof> survey(int id) {
    if (kept.contains(id) || shape.isNull(id)) {
      return Optional.empty();
    }
    String struct = shape.node(id).struct();
    boolean known =
        shape.stakes.hasAny(id)
            || shape.children(id).stream().anyMatch(child -> shape.link(child).isStep());
    Optional<Integer> run = shape.children(id).stream().filter(this::leadsToKept).findFirst();
    if ((known || run.isPresent()) && shape.nullness(id) == Nullness.MAYBE) {
      return Optional.of(crossing.split(shape, new Condition.Same(id, Env.NULL)));
    } else if (!known) {
      wholes.add(id);
      return layout.reach(struct).stream().anyMatch(layout::isWeak)
          ? failure(Fault.UNLINKED_IN_USE, id)
          : run.flatMap(next -> chain(id, next));
    }
    singles.add(id);
    return new Settling(crossing, shape).node(id).or(() -> single(id, struct));
  }

  private Optional<Proof> single(int id, String struct) {
    if (layout.isWeak(struct) && !shape.stakes.has(Stake.Kind.CLAIM, id)) {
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
    for (int child : shape.children(id)) {
      if (!shape.link(child).isStep() && leadsToKept(child)) {
        Set<Field> first = shape.link(child).first();
        boolean oneWay =
            first.size() == 1
                && shape.child(id, first.iterator().next()).filter(shape::isNull).isEmpty();
        // Once it is known to be a node, naming the field's value moves it below that.
        return !oneWay
            ? skips(child)
            : settleRun(id, child)
                .or(
                    () ->
                        Optional.of(
                            Fields.peek(crossing, shape, id, shape.link(child).first().first())));
      }
    }
    return Optional.empty();
  }

  private boolean leadsToKept(int id) {
    return kept.stream().anyMatch(stays -> Aliasing.isWithin(shape, id, stays));
  }

  /** The case splits after which a run of steps has at least one, and ends at a node. */
  private Optional<Proof> settleRun(int top, int end) {
    if (shape.nullness(end) == Nullness.MAYBE) {
      return Optional.of(crossing.split(shape, new Condition.Same(end, Env.NULL)));
    } else if (shape.link(end).length() != Link.Length.ANY) {
      return Optional.empty();
    }
    return Aliasing.mayAlias(shape, top, end)
        ? Optional.of(crossing.split(shape, new Condition.Same(top, end)))
        : skips(end);
  }

  /** A run of steps by one field leaves as a chain, once its last node has a name. */
  private Optional<Proof> chain(int top, int last) {
    Link link = shape.link(last);
    List<Integer> beyond = shape.children(last);
    if (link.fields().size() != 1
        || shape.children(top).stream().filter(this::leadsToKept).count() > 1) {
      return skips(last);
    }
    Field field = link.fields().first();
    if (beyond.size() == 1
        && shape.link(beyond.get(0)).isStep(field)
        && !shape.named().contains(last)) {
      chains.put(top, new Bulk.Gap(last, field, beyond.get(0)));
      return survey(beyond.get(0));
    }
    return settleRun(top, last)
        .or(
            () -> {
              Origin origin =
                  new Origin("the node before " + shape.name(last), crossing.edge.site());
              int parent =
                  shape.add(
                      new Node.Linked(
                          field.struct(), Nullness.NON_NULL, Link.repetition(top, List.of(field))),
                      Next.RESULT,
                      origin);
              shape.relink(last, Link.step(parent, List.of(field)));
              return Optional.of(crossing.shift(Rule.PEEK, new Ghost.Parent(last), shape));
            });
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
          singles.contains(id)
              || wholes.contains(id)
              || Aliasing.isWithin(shape, id, old)
              || chains.values().stream().anyMatch(gap -> gap.last() == id);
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
      shape.stakes.drop(Stake.Kind.RESERVED, id);
      owned.put(
          id,
          new Node.Held(
              shape.node(id).struct(),
              Node.Status.UNLINKED,
              fields,
              null,
              observed,
              shape.stakes.drop(Stake.Kind.CLAIM, id)));
    }
    for (int id : wholes) {
      String struct = shape.node(id).struct();
      Bulk bulk =
          new Bulk(
              shape.nullness(id),
              layout.below(struct, field -> !layout.isHidden(field)),
              layout.below(struct, layout::isHidden),
              chains.get(id));
      owned.put(
          id, new Node.Held(struct, Node.Status.UNLINKED, new TreeMap<>(), bulk, observed, false));
    }
    chains.values().forEach(gap -> shape.makeStale(gap.last(), null));
    owned.forEach(
        (id, held) -> {
          shape.nodes.put(id, held);
          shape.origins.put(id, shape.origin(id).movedTo(crossing.edge.site()));
          shape.distinct.removeIf(pair -> pair.low() == id || pair.high() == id);
        });
  }
}
