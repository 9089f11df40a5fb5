package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

/**
 * What a store puts below a field of the structure: private nodes, and the linked trees that stay.
 */
final class Entering {
  /** The private nodes, parents first. */
  final List<Integer> added = new ArrayList<>();

  /** The linked nodes that stay, each with all below it. */
  final List<Integer> kept = new ArrayList<>();

  final List<Branch> branches = new ArrayList<>();

  private final Crossing crossing;
  private final Shape shape;
  private final Layout layout;
  private final int old;

  Entering(Crossing crossing, Shape shape, int old) {
    this.crossing = crossing;
    this.shape = shape;
    this.layout = shape.layout();
    this.old = old;
  }

  /**
   * Takes in the value of a field and all below it, unless a premise fails or needs a step first.
   */
  Optional<Proof> survey(@Nullable Field field, int id) {
    if (field != null && layout.isTotal(field) && shape.nullness(id) != Nullness.NON_NULL) {
      crossing.context.clues().leftNull.add(field);
    }
    if (shape.isNull(id)) {
      return Optional.empty();
    } else if (added.contains(id) || kept.contains(id)) {
      return failure(added.contains(id) && isOnCycle(id) ? Fault.CYCLE : Fault.SECOND_PARENT, id);
    } else if (shape.inTree(id)) {
      return keep(id);
    }
    Node.Held held = shape.held(id);
    return held != null ? add(id, held) : unprotected(id);
  }

  private boolean isOnCycle(int id) {
    return branches.stream()
        .filter(branch -> branch.child() == id)
        .anyMatch(branch -> isAbove(id, branch.parent()));
  }

  private boolean isAbove(int top, int id) {
    return top == id
        || branches.stream()
            .filter(branch -> branch.child() == id)
            .findFirst()
            .filter(
                branch ->
                    added.indexOf(branch.parent()) < added.indexOf(id)
                        && isAbove(top, branch.parent()))
            .isPresent();
  }

  private Optional<Proof> keep(int id) {
    if (!Aliasing.isWithin(shape, old, id)) {
      return failure(Aliasing.isWithin(shape, id, old) ? Fault.CYCLE : Fault.SECOND_PARENT, id);
    }
    for (int other : kept) {
      if (Aliasing.isWithin(shape, other, id) || Aliasing.isWithin(shape, id, other)) {
        return failure(Fault.SECOND_PARENT, Aliasing.isWithin(shape, other, id) ? id : other);
      }
    }
    kept.add(id);
    return Optional.empty();
  }

  private Optional<Proof> add(int id, Node.Held held) {
    Bulk bulk = held.bulk();
    if (held.nullness() == Nullness.MAYBE) {
      return Optional.of(crossing.split(shape, new Condition.Same(id, Env.NULL)));
    } else if (held.status() == Node.Status.UNLINKED && shape.exclusion.alone()) {
      return Optional.of(new Protection(crossing, shape).expire());
    } else if (held.spent() && layout.protocol(held.struct()) != null) {
      return failure(Fault.LINKED_AT_ZERO, id);
    } else if (held.status() == Node.Status.UNLINKED) {
      return failure(
          Fault.RELINKED.at(
              crossing.context.program(),
              crossing.edge.site(),
              Rule.INSERT,
              Leaks.detachedAt(shape, id),
              shape.name(id)));
    } else if (CountRules.keepers(shape, id).stream().anyMatch(keeper -> !added.contains(keeper))) {
      return failure(Fault.PART_IN_USE, id);
    }
    added.add(id);
    List<Field> unset =
        bulk == null
            ? layout.shownOf(held.struct()).stream()
                .filter(field -> !held.fields().containsKey(field))
                .toList()
            : Stream.concat(
                    bulk.open().stream().filter(field -> !layout.isHidden(field)),
                    bulk.used().stream().filter(layout::isHidden))
                .toList();
    if (!unset.isEmpty()) {
      return failure(
          crossing.error(Fault.UNSET_FIELD, Rule.INSERT, shape.name(id), unset.get(0).name()));
    }
    for (Branch branch : Branch.from(shape, id)) {
      if (!layout.isHidden(branch.field())) {
        if (!shape.isNull(branch.child())) {
          branches.add(branch);
        }
        Optional<Proof> stopped = survey(branch.field(), branch.child());
        if (stopped.isPresent()) {
          return stopped;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Proof> unprotected(int id) {
    Loss loss = shape.origin(id).loss();
    if (loss != null && loss.cause() == Loss.Cause.UNSET && !branches.isEmpty()) {
      Branch branch = branches.get(branches.size() - 1);
      return failure(
          crossing.error(
              Fault.UNSET_FIELD, Rule.INSERT, shape.name(branch.parent()), branch.field().name()));
    } else if (loss == null
        || loss.cause() == Loss.Cause.UNPROTECTED
        || loss.cause() == Loss.Cause.SECTION_ENDED) {
      Diagnostic.Related loaded =
          new Diagnostic.Related(
              shape.origin(id).site().span(), "`" + shape.name(id) + "` is loaded here");
      Fault fault =
          loss != null && loss.cause() == Loss.Cause.SECTION_ENDED
              ? Fault.AFTER_SECTION
              : Fault.LINKS_UNGUARDED;
      return failure(
          fault.at(
              crossing.context.program(),
              crossing.edge.site(),
              Rule.INSERT,
              loss == null ? List.of(loaded) : List.of(loss.explain(shape.name(id))),
              shape.name(id)));
    }
    return failure(
        loss.fault(false)
            .at(
                crossing.context.program(),
                crossing.edge.site(),
                Rule.INSERT,
                List.of(loss.explain(shape.name(id))),
                shape.name(id)));
  }

  private Optional<Proof> failure(Fault fault, int id) {
    return failure(crossing.error(fault, Rule.INSERT, shape.name(id)));
  }

  private Optional<Proof> failure(Diagnostic error) {
    return Optional.of(crossing.fail(error, Rule.INSERT, Ghost.NONE, shape));
  }

  /** The fields on the new ways down to the trees that stay. */
  SortedSet<Field> fields() {
    return branches.stream().map(Branch::field).collect(Collectors.toCollection(TreeSet::new));
  }

  /** Makes the node, and the private nodes below it, part of the structure. */
  void attach(int id, Link link) {
    if (shape.isNull(id)) {
      if (link.isStep()) {
        Field field = link.first().first();
        shape.add(
            new Node.Linked(field.target(), Nullness.NULL, link),
            Env.NULL,
            Origin.of(
                crossing.context.program(),
                shape.name(link.parent()),
                field,
                crossing.edge.site()));
      }
    } else if (shape.node(id) instanceof Node.Held held) {
      List<Branch> below = Branch.from(shape, id);
      Bulk.Gap gap = held.gap();
      shape.nodes.put(id, new Node.Linked(held.struct(), Nullness.NON_NULL, link));
      for (Branch branch : below) {
        Link step = Link.step(id, List.of(branch.field()));
        if (!layout.isHidden(branch.field())) {
          attach(branch.child(), gap == null || gap.last() == id ? step : step.then(step));
        }
      }
    } else {
      shape.relink(id, link);
    }
  }
}
