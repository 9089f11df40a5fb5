package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.List;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Site;
import vcgen.frontend.source.Span;

/** The graph of one body while it is built. Point 0 is its start. */
final class Sketch {
  static final Action.Skip SKIP = new Action.Skip("skip");

  private final List<List<Edge>> outgoing = new ArrayList<>();

  int newPoint() {
    outgoing.add(new ArrayList<>());
    return outgoing.size() - 1;
  }

  void add(int from, int to, Action action, Site site) {
    outgoing.get(from).add(new Edge(from, to, action, site));
  }

  /** Drops what follows a point, which is about to be translated again with less known. */
  void clear(int point) {
    outgoing.get(point).clear();
  }

  Body finish(String name, Span span) {
    return new Body(name, span, outgoing);
  }
}
