package vcgen.cli.html;

import static j2html.TagCreator.each;
import static j2html.TagCreator.tag;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import vcgen.cli.explain.Snapshot;
import vcgen.cli.html.HeapLayout.Box;
import vcgen.verifier.evidence.HeapState;

/** Draws a heap as inline SVG. */
final class HeapPicture {
  private static final int BEND = 48;

  private HeapPicture() {}

  static DomContent of(Snapshot state, String description) {
    HeapLayout layout = new HeapLayout(state);
    List<DomContent> parts = new ArrayList<>();
    layout.boxes().forEach(box -> parts.add(box(box)));
    for (Box from : layout.boxes()) {
      Map<String, List<String>> fields = new LinkedHashMap<>();
      for (Snapshot.Pointer pointer : from.node().fields()) {
        if (pointer.target() != null) {
          fields
              .computeIfAbsent(pointer.target(), target -> new ArrayList<>())
              .add(pointer.field());
        }
      }
      fields.forEach((target, names) -> parts.addAll(arrows(from, layout.box(target), names)));
    }
    return tag("svg")
        .attr("role", "img")
        .attr("aria-label", description)
        .attr("width", layout.totalWidth())
        .attr("height", layout.totalHeight())
        .with(parts);
  }

  private static DomContent box(Box box) {
    boolean linked = Collections.disjoint(box.node().status(), HeapState.DETACHED);
    String look = box.node().isAmiss() ? "amiss" : linked ? "linked" : "detached";
    return tag("g")
        .withClass(look)
        .with(
            tag("rect")
                .attr("x", box.x() - box.width() / 2)
                .attr("y", box.y())
                .attr("width", box.width())
                .attr("height", box.height())
                .attr("rx", 6),
            each(
                IntStream.range(0, box.lines().size())
                    .mapToObj(
                        i ->
                            label(
                                box.lines().get(i),
                                box.x(),
                                box.y() + (i + 1) * HeapLayout.LINE,
                                i == 0 ? "name" : "detail"))));
  }

  /** Downwards an arrow is straight. Any other bends round the right of the boxes. */
  private static List<DomContent> arrows(Box from, Box to, List<String> fields) {
    List<DomContent> arrows = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      if (to.y() > from.y()) {
        int shift =
            (2 * i - fields.size() + 1) * Math.min(to.width(), from.width()) / (2 * fields.size());
        int top = from.y() + from.height();
        arrows.add(arrow("M%d %d L%d %d", from.x() + shift, top, to.x() + shift, to.y() - 6));
        arrows.add(head("M%d %d l-4 -8 h8 z", to.x() + shift, to.y()));
        arrows.add(
            label(fields.get(i), (from.x() + to.x()) / 2 + shift, (top + to.y()) / 2 + 2, "field"));
      } else {
        int startX = from.x() + from.width() / 2;
        int startY = from.y() + from.height() - 6;
        int endX = to.x() + to.width() / 2;
        int endY = to.y() + 8;
        int far = Math.max(startX, endX) + BEND;
        arrows.add(
            arrow(
                "M%d %d C%d %d %d %d %d %d",
                startX, startY, far, startY, far, endY, endX + 6, endY));
        arrows.add(head("M%d %d l8 -4 v8 z", endX, endY));
        arrows.add(
            label(fields.get(i), far + 4, (startY + endY) / 2 + i * HeapLayout.LINE, "field"));
      }
    }
    return arrows;
  }

  private static DomContent arrow(String shape, Object... points) {
    return tag("path").withClass("arrow").attr("d", String.format(Locale.ROOT, shape, points));
  }

  private static DomContent head(String shape, int x, int y) {
    return tag("path").withClass("head").attr("d", String.format(Locale.ROOT, shape, x, y));
  }

  private static DomContent label(String text, int x, int y, String look) {
    return tag("text").withClass(look).attr("x", x).attr("y", y).with(Markup.text(text));
  }
}
