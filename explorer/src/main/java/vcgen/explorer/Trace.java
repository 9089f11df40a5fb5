package vcgen.explorer;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;

/**
 * A run from an initial tree.
 *
 * @param threads the name of each thread, by id
 */
public record Trace(
    String rootName, List<Node> tree, SortedMap<Integer, String> threads, List<Step> steps) {
  /** What the run calls a node. */
  public String name(int node) {
    if (node == Node.NULL) {
      return "null";
    }
    // The root's own name must not pass for that of another node.
    return node == Node.ROOT ? rootName : (rootName.matches("n[0-9]+") ? "node" : "n") + node;
  }

  public String threadName(int id) {
    return Objects.requireNonNull(threads.get(id));
  }

  public Snapshot end() {
    return steps.get(steps.size() - 1).after();
  }
}
