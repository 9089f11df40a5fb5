package vcgen.explorer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Struct;

/** The initial heaps. */
final class Trees {
  private final Map<String, Struct> structs = new HashMap<>();
  private final List<List<Node>> found = new ArrayList<>();
  private final int size;
  private final int most;

  private Trees(Program program, int size, int most) {
    program.structs().forEach(struct -> structs.put(struct.name(), struct));
    this.size = size;
    this.most = most;
  }

  /** The trees with exactly so many nodes below the root, but no more than {@code most} trees. */
  static List<List<Node>> ofSize(Program program, int size, int most) {
    Trees trees = new Trees(program, size, most);
    trees.grow(List.of(trees.blank(program.rootStruct())), Node.ROOT, 0);
    return trees.found;
  }

  /** Fills fields only from the given one onwards, so that each tree is built once. */
  private void grow(List<Node> heap, int firstNode, int firstField) {
    if (heap.size() > size) {
      found.add(heap);
      return;
    }
    for (int at = firstNode; at < heap.size(); at++) {
      List<Field> fields = heap.get(at).struct().fields();
      for (int i = at == firstNode ? firstField : 0;
          i < fields.size() && found.size() < most;
          i++) {
        List<Node> larger = new ArrayList<>(heap);
        larger.set(at, heap.get(at).with(fields.get(i), heap.size()));
        larger.add(blank(fields.get(i).target()));
        grow(larger, at, i + 1);
      }
    }
  }

  private Node blank(String struct) {
    return Node.blank(Objects.requireNonNull(structs.get(struct)), Node.Status.LINKED, Node.NOBODY);
  }
}
