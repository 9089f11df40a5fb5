package vcgen.cli.html;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vcgen.cli.explain.Forest;
import vcgen.cli.explain.Snapshot;
import vcgen.cli.io.Printable;

/** Where the nodes of a heap go: each tree hangs downwards, and the trees stand side by side. */
final class HeapLayout {
  static final int LINE = 16;
  private static final int CHARACTER = 8;
  private static final int MARGIN = 20;
  private static final int LEVEL_GAP = 44;

  /** A node's box, by the middle of its top edge. */
  record Box(Snapshot.Node node, List<String> lines, int x, int y, int width) {
    int height() {
      return lines.size() * LINE + LINE / 2;
    }
  }

  private final Map<String, Box> boxes = new LinkedHashMap<>();
  private final int column;
  private final int level;
  private int columns;

  HeapLayout(Snapshot state) {
    List<List<String>> texts = state.nodes().stream().map(HeapLayout::lines).toList();
    column = texts.stream().mapToInt(HeapLayout::width).max().orElse(0) + MARGIN;
    level = texts.stream().mapToInt(List::size).max().orElse(0) * LINE + LEVEL_GAP;
    Forest.of(state).forEach(tree -> place(tree, 0));
  }

  private int place(Forest.Branch branch, int depth) {
    List<Integer> below =
        branch.children().stream()
            .filter(child -> child.node() != null && !child.again())
            .map(child -> place(child, depth + 1))
            .toList();
    int x =
        below.isEmpty()
            ? column * columns++ + column / 2
            : (below.get(0) + below.get(below.size() - 1)) / 2;
    Snapshot.Node node = Objects.requireNonNull(branch.node());
    boxes.put(
        node.name(), new Box(node, lines(node), x, MARGIN + depth * level, width(lines(node))));
    return x;
  }

  private static List<String> lines(Snapshot.Node node) {
    List<String> lines = new ArrayList<>(List.of(node.title()));
    lines.addAll(node.remarks());
    node.fields().stream()
        .filter(pointer -> pointer.target() == null)
        .forEach(pointer -> lines.add(pointer.field() + ": null"));
    return lines;
  }

  private static int width(List<String> lines) {
    return lines.stream().mapToInt(Printable::width).max().orElse(0) * CHARACTER + MARGIN;
  }

  Collection<Box> boxes() {
    return boxes.values();
  }

  Box box(String name) {
    return Objects.requireNonNull(boxes.get(name));
  }

  /** It leaves room on the right for the arrows that bend. */
  int totalWidth() {
    return columns * column + 4 * MARGIN;
  }

  int totalHeight() {
    return boxes.values().stream().mapToInt(box -> box.y() + box.height()).max().orElse(0) + MARGIN;
  }
}
