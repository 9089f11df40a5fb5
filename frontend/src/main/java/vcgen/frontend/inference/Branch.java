package vcgen.frontend.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import vcgen.frontend.derivation.Ghost;
import vcgen.frontend.program.Field;
import vcgen.frontend.types.Bulk;
import vcgen.frontend.types.Node;

/** An edge of a tree of symbolic nodes: from an owned node, or from the end of an owned chain. */
record Branch(int parent, Field field, int child) {
  /** The edges that leave a node. Hidden fields come first, as they are set on purpose. */
  static List<Branch> from(Shape shape, int id) {
    Node node = shape.node(id);
    Bulk.Gap gap = node instanceof Node.Held held ? held.gap() : null;
    if (gap != null) {
      return List.of(new Branch(id, gap.field(), gap.target()));
    }
    return node.fields().entrySet().stream()
        .map(entry -> new Branch(id, entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparing(branch -> !shape.layout().isHidden(branch.field())))
        .toList();
  }

  /**
   * The edges to the owned nodes that can be reached by chosen ones, with one edge for each node.
   */
  static List<Branch> spanning(
      Shape shape, int top, Set<Integer> visited, Predicate<Branch> chosen) {
    List<Branch> tree = new ArrayList<>();
    for (Branch branch : from(shape, top)) {
      if (shape.held(branch.child()) != null
          && chosen.test(branch)
          && visited.add(branch.child())) {
        tree.add(branch);
        tree.addAll(spanning(shape, branch.child(), visited, chosen));
      }
    }
    return tree;
  }

  /** A node and all that these edges lead to from it. */
  static List<Integer> nodes(int top, List<Branch> tree) {
    List<Integer> nodes = new ArrayList<>(List.of(top));
    tree.stream()
        .filter(branch -> branch.parent() == top)
        .forEach(branch -> nodes.addAll(nodes(branch.child(), tree)));
    return nodes;
  }

  /** The ghost updates that make one real tree of the symbolic nodes. */
  static List<Ghost.Hang> hangs(Shape shape, List<Branch> tree) {
    List<Ghost.Hang> hangs = new ArrayList<>();
    for (Branch branch : tree) {
      Bulk.Gap gap = Objects.requireNonNull(shape.held(branch.parent())).gap();
      hangs.add(
          new Ghost.Hang(
              gap == null ? branch.parent() : gap.last(),
              branch.field(),
              nodes(branch.child(), tree),
              gap != null));
    }
    return hangs;
  }
}
