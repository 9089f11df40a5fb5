package vcgen.frontend.inference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Layout;
import vcgen.frontend.types.Env;
import vcgen.frontend.types.Link;

/** The paper's MayAlias: whether two paths can lead to the same node. */
final class Aliasing {
  private Aliasing() {}

  /** A place in a path: before link {@code index}, or inside the link before that. */
  private record Place(int index, boolean inside) {

    // Written out, as the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Place that && index == that.index && inside == that.inside;
    }

    @Override
    public int hashCode() {
      return 31 * index + Boolean.hashCode(inside);
    }
  }

  private record Move(Set<Field> fields, Place to) {}

  /** Whether two nodes of the tree can be the same node, and not null. */
  static boolean mayAlias(Shape shape, int a, int b) {
    if (a == b) {
      return true;
    }
    if (shape.isNull(a) || shape.isNull(b) || shape.distinct.contains(Env.Distinct.of(a, b))) {
      return false;
    }
    boolean alike =
        !shape.isForest()
            || (a != Env.ROOT
                && b != Env.ROOT
                && shape.isRoot(a) == shape.isRoot(b)
                && shape.node(a).struct().equals(shape.node(b).struct()));
    return alike && overlap(shape, a, b, List.of());
  }

  /** Whether, in a forest, {@code node} can be {@code top} or lie below it. */
  static boolean mayBeWithin(Shape shape, int top, int node) {
    Layout layout = shape.layout();
    String struct = shape.node(top).struct();
    Link below =
        new Link(
            top,
            Link.Length.ONE_OR_MORE,
            new TreeSet<>(layout.shownOf(struct)),
            layout.below(struct, field -> true));
    return mayAlias(shape, top, node)
        || (!shape.isNull(node)
            && !shape.isRoot(node)
            && layout.reach(struct).contains(shape.node(node).struct())
            && overlap(shape, top, node, List.of(below)));
  }

  /** Whether the path of {@code a}, with some more links, can lead where that of {@code b} does. */
  private static boolean overlap(Shape shape, int a, int b, List<Link> more) {
    List<Integer> left = ancestry(shape, a);
    List<Integer> right = ancestry(shape, b);
    int shared = 0;
    while (shared < Math.min(left.size(), right.size())
        && left.get(shared).equals(right.get(shared))) {
      shared++;
    }
    return overlap(
        Stream.concat(links(shape, left, shared).stream(), more.stream()).toList(),
        links(shape, right, shared));
  }

  /** Whether {@code node} is {@code top} or hangs from it. */
  static boolean isWithin(Shape shape, int top, int node) {
    return shape.inTree(node) && ancestry(shape, node).contains(top);
  }

  /** The nodes from the root down to this one. */
  static List<Integer> ancestry(Shape shape, int node) {
    List<Integer> path = new ArrayList<>();
    for (int at = node; at != Env.ROOT; at = shape.link(at).parent()) {
      path.add(at);
    }
    path.add(Env.ROOT);
    Collections.reverse(path);
    return path;
  }

  private static List<Link> links(Shape shape, List<Integer> path, int from) {
    return path.subList(from, path.size()).stream().map(shape::link).toList();
  }

  /** Reads both paths as automata over fields, and looks for a word that both accept. */
  private static boolean overlap(List<Link> left, List<Link> right) {
    Place start = new Place(0, false);
    Deque<List<Place>> open = new ArrayDeque<>(List.of(List.of(start, start)));
    Set<List<Place>> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      List<Place> pair = open.pop();
      if (mayEnd(left, pair.get(0)) && mayEnd(right, pair.get(1))) {
        return true;
      }
      for (Move one : moves(left, pair.get(0))) {
        for (Move other : moves(right, pair.get(1))) {
          List<Place> next = List.of(one.to(), other.to());
          if (!Collections.disjoint(one.fields(), other.fields()) && seen.add(next)) {
            open.push(next);
          }
        }
      }
    }
    return false;
  }

  private static boolean mayEnd(List<Link> path, Place place) {
    return path.stream().skip(place.index()).allMatch(link -> link.length() == Link.Length.ANY);
  }

  private static List<Move> moves(List<Link> path, Place place) {
    List<Move> moves = new ArrayList<>();
    if (place.inside()) {
      moves.add(new Move(path.get(place.index() - 1).rest(), place));
    }
    for (int i = place.index(); i < path.size(); i++) {
      moves.add(new Move(path.get(i).first(), new Place(i + 1, true)));
      if (path.get(i).length() != Link.Length.ANY) {
        break;
      }
    }
    return moves;
  }
}
