package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Node;
import vcgen.frontend.types.Nullness;

/**
 * T-Fold: at a loop head, owned nodes that no variable names become one tree, so that the loop
 * settles.
 */
final class Folding {
  private final Shape shape;
  private final Layout layout;
  private final Set<Integer> named = new LinkedHashSet<>();
  private final List<Branch> forest = new ArrayList<>();

  private Folding(Shape shape) {
    this.shape = shape;
    this.layout = shape.layout();
    named.addAll(shape.variables.values());
    named.addAll(shape.stakes.nodes.values());
    named.remove(Env.NULL);
    Set<Integer> visited = new HashSet<>(named);
    named.forEach(id -> forest.addAll(Branch.spanning(shape, id, visited, branch -> true)));
  }

  /** Makes one fold in the shape, if any is left to make. */
  static Optional<Ghost> step(Shape shape) {
    Folding folding = new Folding(shape);
    return folding.named.stream().flatMap(id -> folding.at(id, false).stream()).findFirst();
  }

  /** The lowest fold at or below a node. Outside a chain, parts are worth keeping apart. */
  private Optional<Ghost> at(int id, boolean inChain) {
    boolean folds =
        !named.contains(id)
            && (inChain
                || layout.fieldsOf(shape.node(id).struct()).stream().anyMatch(layout::isRecursive));
    for (Branch branch : forest) {
      Optional<Ghost> lower = branch.parent() == id ? at(branch.child(), folds) : Optional.empty();
      if (lower.isPresent()) {
        return lower;
      }
    }
    Node.Held held = shape.held(id);
    if (held == null || held.spent()) {
      return Optional.empty();
    }
    Bulk bulk = held.bulk();
    if (bulk == null) {
      return folds && !layout.isWeak(held.struct()) ? wrap(id, held) : Optional.empty();
    }
    Bulk.Gap gap = bulk.gap();
    return gap == null ? Optional.empty() : extend(id, held, bulk, gap);
  }

  /** One node and the whole trees that it owns become a tree, or a chain if it leads on. */
  private Optional<Ghost> wrap(int id, Node.Held held) {
    SortedSet<Field> used = new TreeSet<>();
    SortedSet<Field> open = new TreeSet<>(layout.fieldsOf(held.struct()));
    List<Branch> absorbed = new ArrayList<>();
    Bulk.Gap gap = null;
    for (Branch branch : Branch.from(shape, id)) {
      Field field = branch.field();
      int child = branch.child();
      Bulk below = forest.contains(branch) ? absorbable(held, child) : null;
      if (layout.isTotal(field)
          && shape.nullness(child) != Nullness.NON_NULL
          && shape.held(child) == null) {
        continue;
      } else if (below != null
          && below.gap() == null
          && (!layout.isTotal(field) || below.nullness() == Nullness.NON_NULL)) {
        absorbed.add(branch);
        used.add(field);
      } else if (leadsOn(held, branch)) {
        if (gap != null || !field.target().equals(held.struct())) {
          return Optional.empty();
        }
        gap = new Bulk.Gap(id, field, child);
        used.add(field);
      } else if (!shape.isNull(child)) {
        continue;
      }
      open.remove(field);
    }
    return absorb(id, held, new Bulk(Nullness.NON_NULL, used, open, gap), absorbed);
  }

  /** Whether this field must not be forgotten. An unlinked node's old links may be. */
  private boolean leadsOn(Node.Held held, Branch branch) {
    int child = branch.child();
    boolean setByThread = held.status() == Node.Status.FRESH || layout.isHidden(branch.field());
    if (shape.held(child) == null) {
      return held.status() == Node.Status.FRESH && shape.inTree(child) && !shape.isNull(child);
    }
    boolean chained =
        Branch.from(shape, branch.parent()).stream()
            .anyMatch(other -> layout.isHidden(other.field()));
    return forest.contains(branch)
        || (named.contains(child)
            && (setByThread || !chained || !layout.isRecursive(branch.field())));
  }

  /** A chain takes in the tree or chain that follows it, or ends. */
  private Optional<Ghost> extend(int id, Node.Held held, Bulk bulk, Bulk.Gap gap) {
    if (shape.isNull(gap.target())) {
      return absorb(id, held, bulk.with((Bulk.Gap) null), List.of());
    }
    Branch branch = new Branch(id, gap.field(), gap.target());
    Bulk next = forest.contains(branch) ? absorbable(held, gap.target()) : null;
    Bulk.Gap end = next == null ? null : next.gap();
    return next == null || (end != null && !end.field().equals(gap.field()))
        ? Optional.empty()
        : absorb(id, held, bulk.with(end), List.of(branch));
  }

  private @Nullable Bulk absorbable(Node.Held parent, int child) {
    Node.Held held = Objects.requireNonNull(shape.held(child));
    return held.status() == parent.status() && !held.spent() ? held.bulk() : null;
  }

  private Optional<Ghost> absorb(int id, Node.Held held, Bulk own, List<Branch> branches) {
    SortedSet<Field> used = new TreeSet<>(own.used());
    SortedSet<Field> open = new TreeSet<>(own.open());
    boolean observed = held.observed();
    for (Branch branch : branches) {
      Node.Held child = Objects.requireNonNull(shape.held(branch.child()));
      used.addAll(Objects.requireNonNull(child.bulk()).used());
      open.addAll(Objects.requireNonNull(child.bulk()).open());
      observed &= child.observed();
    }
    if (!Collections.disjoint(used, open)) {
      return Optional.empty();
    }
    Ghost ghost = new Ghost.Fold(Branch.hangs(shape, branches));
    branches.forEach(branch -> shape.makeStale(branch.child(), null));
    shape.nodes.put(
        id, held.with(new Bulk(own.nullness(), used, open, own.gap())).observedIf(observed));
    return Optional.of(ghost);
  }
}
