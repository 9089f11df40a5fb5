package vcgen.explorer;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import vcgen.frontend.program.Language;

/**
 * A run from an initial heap.
 *
 * @param rootName the first of {@code roots}
 * @param threads the name of each thread, by id
 * @param roots the names of the first nodes of the heap
 */
public record Trace(
    String rootName,
    List<Node> tree,
    SortedMap<Integer, String> threads,
    List<Step> steps,
    List<String> roots,
    Language language) {
  /** A run of an {@code .rcu} program with one root. */
  public Trace(
      String rootName, List<Node> tree, SortedMap<Integer, String> threads, List<Step> steps) {
    this(rootName, tree, threads, steps, List.of(rootName), Language.RCU);
  }

  /** What the run calls a node. */
  public String name(int node) {
    if (node == Node.NULL) {
      return language == Language.RCU ? "null" : "NULL";
    } else if (Node.isWild(node)) {
      return "wild";
    } else if (node < roots.size()) {
      return roots.get(node);
    }
    // A root's own name must not pass for that of another node.
    boolean taken = roots.stream().anyMatch(root -> root.matches("n[0-9]+"));
    return (taken ? "node" : "n") + (node - roots.size() + 1);
  }

  public String threadName(int id) {
    return Objects.requireNonNull(threads.get(id));
  }

  public Snapshot end() {
    return steps.get(steps.size() - 1).after();
  }
}
