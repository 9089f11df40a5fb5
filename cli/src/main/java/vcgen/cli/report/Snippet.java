package vcgen.cli.report;

import java.util.List;
import java.util.function.UnaryOperator;
import vcgen.cli.io.Printable;

/**
 * A source line as it is shown, and the caret line that goes under it.
 *
 * @param indent the cells before the caret
 * @param width the cells that the caret covers
 */
record Snippet(String text, int indent, int width) {
  private static final int TAB = 4;
  private static final int MOST_CHARACTERS = 160;

  /**
   * Columns count code points from 1. Of a very long line, only the part around the caret shows.
   */
  static Snippet of(String line, int column, int length) {
    int[] points = line.codePoints().toArray();
    int start = Math.min(Math.max(0, column - 1), points.length);
    int from = points.length <= MOST_CHARACTERS ? 0 : Math.max(0, start - MOST_CHARACTERS / 2);
    int to = Math.min(points.length, from + MOST_CHARACTERS);
    int end = Math.min(to, start + Math.max(0, length));

    StringBuilder text = new StringBuilder(from > 0 ? "..." : "");
    int indent = append(text, points, from, start);
    int width = append(text, points, start, end) - indent;
    append(text, points, end, to);
    return new Snippet(text + (to < points.length ? "..." : ""), indent, Math.max(1, width));
  }

  String caret() {
    return "^" + "~".repeat(width - 1);
  }

  /** The line and its caret, behind a margin that holds the line's number. */
  List<String> lines(int number, UnaryOperator<String> paint) {
    String margin = " ".repeat(Math.max(0, 4 - Integer.toString(number).length())) + number;
    return List.of(
        (margin + " | " + text).stripTrailing(),
        " ".repeat(margin.length()) + " | " + " ".repeat(indent) + paint.apply(caret()));
  }

  /** Appends a stretch of the line, and returns the width of the text so far. */
  private static int append(StringBuilder text, int[] points, int from, int to) {
    for (int i = from; i < to; i++) {
      text.append(
          points[i] == '\t'
              ? " ".repeat(TAB - Printable.width(text.toString()) % TAB)
              : Printable.of(Character.toString(points[i])));
    }
    return Printable.width(text.toString());
  }
}
