package vcgen.explorer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Field;

/** The initial heaps. A field that is never null gets its node along with the one that has it. */
final class Trees {
  private final Stage stage;
  private final List<List<Node>> found = new ArrayList<>();
  private final int most;

  private Trees(Stage stage, int most) {
    this.stage = stage;
    this.most = most;
  }

  /** The forests with exactly so many nodes that need not be there, but at most {@code most}. */
  static List<List<Node>> ofSize(Stage stage, int size, int most) {
    Trees trees = new Trees(stage, most);
    if (stage.roots.stream().allMatch(head -> isFinite(stage, head.struct(), Set.of()))) {
      List<Node> heap = new ArrayList<>();
      for (int root = 0; stage.isRoot(root); root++) {
        Node node =
            Node.blank(stage.struct(stage.roots.get(root).struct()), Status.LINKED, Node.NOBODY);
        heap.add(stage.isCounted(node) ? node.counted(1, 0) : node);
      }
      for (int root = 0; stage.isRoot(root); root++) {
        fill(stage, heap, root);
      }
      trees.grow(heap, size, Node.ROOT, 0);
    }
    return trees.found;
  }

  /** Fills fields only from the given one onwards, so that each forest is built once. */
  private void grow(List<Node> heap, int missing, int firstNode, int firstField) {
    if (missing == 0) {
      if (isFirstOfItsMirrors(heap)) {
        found.add(heap);
      }
      return;
    }
    for (int at = firstNode; at < heap.size(); at++) {
      List<Field> fields = heap.get(at).struct().fields();
      for (int i = at == firstNode ? firstField : 0;
          i < fields.size() && found.size() < most;
          i++) {
        Field field = fields.get(i);
        if (!stage.isTotal(field)
            && !stage.isHidden(field)
            && isFinite(stage, field.target(), Set.of())) {
          List<Node> larger = new ArrayList<>(heap);
          hang(stage, larger, at, field);
          grow(larger, missing - 1, at, i + 1);
        }
      }
    }
  }

  /** The roots of an array are alike, so the larger trees may as well come first. */
  private boolean isFirstOfItsMirrors(List<Node> heap) {
    for (int root = 1; stage.isRoot(root); root++) {
      if (stage.roots.get(root).equals(stage.roots.get(root - 1))
          && size(heap, root) > size(heap, root - 1)) {
        return false;
      }
    }
    return true;
  }

  private int size(List<Node> heap, int root) {
    BitSet tree = new BitSet();
    Heap.mark(new Machine(stage, heap), root, false, tree);
    return tree.cardinality();
  }

  /** Adds the smallest tree of a struct to the heap, and returns its top. */
  static int plant(Stage stage, List<Node> heap, String struct, Status status) {
    Node node = Node.blank(stage.struct(struct), status, Node.NOBODY);
    heap.add(stage.isCounted(node) ? node.counted(1, stage.isWeak(node) ? 1 : 0) : node);
    int top = heap.size() - 1;
    fill(stage, heap, top);
    return top;
  }

  private static void fill(Stage stage, List<Node> heap, int at) {
    for (Field field : heap.get(at).struct().fields()) {
      if (stage.isTotal(field) && !stage.isHidden(field)) {
        hang(stage, heap, at, field);
      }
    }
  }

  private static void hang(Stage stage, List<Node> heap, int parent, Field field) {
    int child = plant(stage, heap, field.target(), heap.get(parent).status());
    heap.set(child, heap.get(child).below(parent));
    heap.set(parent, heap.get(parent).with(field, child));
  }

  /** The size of the smallest tree of a struct, or 1 if it has none. */
  static int smallest(Stage stage, String struct) {
    List<Node> heap = new ArrayList<>();
    if (isFinite(stage, struct, Set.of())) {
      plant(stage, heap, struct, Status.FRESH);
    }
    return Math.max(1, heap.size());
  }

  private static boolean isFinite(Stage stage, String struct, Set<String> above) {
    Set<String> path = new HashSet<>(above);
    return path.add(struct)
        && stage.struct(struct).fields().stream()
            .filter(field -> stage.isTotal(field) && !stage.isHidden(field))
            .allMatch(field -> isFinite(stage, field.target(), path));
  }
}
