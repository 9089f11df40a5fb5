package vcgen.cli.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A heap as trees: the roots' first, then one for each part that they do not reach. */
public final class Forest {
  /**
   * One place in a tree.
   *
   * @param field the field that leads here, or empty at the top
   * @param node what that field holds, unless it is null
   * @param again whether the node has had its place already
   */
  public record Branch(
      String field, Snapshot.@Nullable Node node, boolean again, List<Branch> children) {}

  private final Snapshot state;
  private final Set<String> placed = new HashSet<>();

  private Forest(Snapshot state) {
    this.state = state;
  }

  public static List<Branch> of(Snapshot state) {
    Forest forest = new Forest(state);
    List<Snapshot.Node> tops = new ArrayList<>(state.nodes());
    tops.subList(Math.min(1, tops.size()), tops.size())
        .sort(Comparator.comparing(forest::hasParent));
    List<Branch> trees = new ArrayList<>();
    for (Snapshot.Node top : tops) {
      if (!forest.placed.contains(top.name())) {
        trees.add(forest.branch("", top));
      }
    }
    return trees;
  }

  private boolean hasParent(Snapshot.Node node) {
    return state.nodes().stream()
        .flatMap(parent -> parent.fields().stream())
        .anyMatch(pointer -> node.name().equals(pointer.target()));
  }

  private Branch branch(String field, Snapshot.@Nullable Node node) {
    if (node == null || !placed.add(node.name())) {
      return new Branch(field, node, node != null, List.of());
    }
    List<Branch> children = new ArrayList<>();
    for (Snapshot.Pointer pointer : node.fields()) {
      String target = pointer.target();
      children.add(branch(pointer.field(), target == null ? null : state.node(target)));
    }
    return new Branch(field, node, false, children);
  }
}
