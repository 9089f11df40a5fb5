package vcgen.cli.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vcgen.cli.io.Printable;

/** Draws states as text. It keeps to ASCII, which every terminal and log shows. */
final class Drawing {
  private static final int WIDEST = 96;
  private static final int GAP = 4;

  private Drawing() {}

  static List<String> of(String heading, Snapshot state) {
    List<String> lines = new ArrayList<>(heap(heading, state));
    lines.addAll(notes(state));
    return lines;
  }

  /** Side by side if they fit, and else one above the other. */
  static List<String> of(Snapshot before, Snapshot after) {
    List<String> left = new ArrayList<>(heap("before", before));
    List<String> right = new ArrayList<>(heap("after", after));
    int rows = Math.max(left.size(), right.size());
    pad(left, rows).addAll(notes(before));
    pad(right, rows).addAll(notes(after));
    if (width(left) + GAP + width(right) > WIDEST) {
      return Stream.concat(of("before", before).stream(), of("after", after).stream()).toList();
    }
    pad(left, right.size());
    pad(right, left.size());
    int column = width(left) + GAP;
    return IntStream.range(0, left.size())
        .mapToObj(i -> (Printable.padded(left.get(i), column) + right.get(i)).stripTrailing())
        .toList();
  }

  private static List<String> pad(List<String> lines, int rows) {
    lines.addAll(Collections.nCopies(Math.max(0, rows - lines.size()), ""));
    return lines;
  }

  private static int width(List<String> lines) {
    return lines.stream().mapToInt(Printable::width).max().orElse(0);
  }

  private static List<String> notes(Snapshot state) {
    return state.notes().stream().map(note -> "  " + note).toList();
  }

  private static List<String> heap(String heading, Snapshot state) {
    List<String> lines = new ArrayList<>(List.of(heading + ":"));
    Forest.of(state).forEach(tree -> draw(tree, "  ", "  ", lines));
    return lines;
  }

  private static void draw(Forest.Branch branch, String lead, String indent, List<String> lines) {
    lines.add(lead + (branch.field().isEmpty() ? "" : branch.field() + ": ") + text(branch));
    for (int i = 0; i < branch.children().size(); i++) {
      boolean last = i == branch.children().size() - 1;
      draw(branch.children().get(i), indent + "+- ", indent + (last ? "   " : "|  "), lines);
    }
  }

  private static String text(Forest.Branch branch) {
    Snapshot.Node node = branch.node();
    if (node == null) {
      return "null";
    } else if (branch.again()) {
      return node.name() + " (see above)";
    }
    return node.title()
        + (node.remarks().isEmpty() ? "" : " [" + String.join(", ", node.remarks()) + "]");
  }
}
