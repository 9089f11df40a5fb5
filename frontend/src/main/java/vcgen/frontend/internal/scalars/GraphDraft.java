package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Site;

/** A graph of steps that is being rewritten. A point that is added stands after an older one. */
final class GraphDraft {
  /** A step from one point to another. */
  record Arc(int from, int to, ScalarStep step, Site site) {}

  private final List<List<Arc>> outgoing = new ArrayList<>();
  private final List<Integer> anchors = new ArrayList<>();

  GraphDraft(int points) {
    for (int point = 0; point < points; point++) {
      outgoing.add(new ArrayList<>());
      anchors.add(point);
    }
  }

  /** A graph with the same points and no arcs. */
  GraphDraft blank() {
    GraphDraft blank = new GraphDraft(size());
    Collections.copy(blank.anchors, anchors);
    return blank;
  }

  int size() {
    return outgoing.size();
  }

  List<Arc> from(int point) {
    return outgoing.get(point);
  }

  List<Arc> arcs() {
    return outgoing.stream().flatMap(List::stream).toList();
  }

  void add(int from, int to, ScalarStep step, Site site) {
    outgoing.get(from).add(new Arc(from, to, step, site));
  }

  /** Adds these steps in a row. */
  void add(int from, int to, List<ScalarStep> steps, Site site) {
    int at = from;
    for (int i = 0; i < steps.size() - 1; i++) {
      int next = pointAfter(from);
      add(at, next, steps.get(i), site);
      at = next;
    }
    add(at, to, steps.isEmpty() ? new ScalarStep.Nothing() : steps.get(steps.size() - 1), site);
  }

  int pointAfter(int point) {
    outgoing.add(new ArrayList<>());
    anchors.add(anchors.get(point));
    return size() - 1;
  }

  List<List<Integer>> successors() {
    return outgoing.stream().map(arcs -> arcs.stream().map(Arc::to).toList()).toList();
  }

  /**
   * The points that can be reached, in the order of the original graph. The sort is stable, so no
   * arc between the points that were added after one goes back.
   */
  List<Integer> reachable(int entry) {
    List<Integer> found = Graphs.reversePostOrder(successors(), entry);
    found.subList(1, found.size()).sort(Comparator.comparing(anchors::get));
    return found;
  }

  /** The least sets that hold {@code start} at point 0 and grow along arcs; null if unreachable. */
  List<@Nullable BitSet> forward(BitSet start, BiFunction<Arc, BitSet, @Nullable BitSet> across) {
    List<@Nullable BitSet> sets = new ArrayList<>(Collections.nCopies(size(), null));
    sets.set(0, start);
    NavigableSet<Integer> open = new TreeSet<>(List.of(0));
    while (!open.isEmpty()) {
      int point = open.first();
      open.remove(point);
      for (Arc arc : from(point)) {
        BitSet after = across.apply(arc, Objects.requireNonNull(sets.get(point)));
        BitSet old = sets.get(arc.to());
        if (after != null) {
          BitSet joined = old == null ? after : union(old, after);
          if (!joined.equals(old)) {
            sets.set(arc.to(), joined);
            open.add(arc.to());
          }
        }
      }
    }
    return sets;
  }

  /** The least sets that grow against the arcs. */
  List<BitSet> backward(BiFunction<Arc, BitSet, BitSet> across) {
    List<List<Arc>> incoming = new ArrayList<>();
    outgoing.forEach(unused -> incoming.add(new ArrayList<>()));
    arcs().forEach(arc -> incoming.get(arc.to()).add(arc));
    List<BitSet> sets = new ArrayList<>(Collections.nCopies(size(), new BitSet()));
    NavigableSet<Integer> open = new TreeSet<>(IntStream.range(0, size()).boxed().toList());
    while (!open.isEmpty()) {
      int point = open.last();
      open.remove(point);
      for (Arc arc : incoming.get(point)) {
        BitSet old = sets.get(arc.from());
        BitSet joined = union(old, across.apply(arc, sets.get(point)));
        if (!joined.equals(old)) {
          sets.set(arc.from(), joined);
          open.add(arc.from());
        }
      }
    }
    return sets;
  }

  /** Sets are shared between points, so none is ever changed. */
  private static BitSet union(BitSet old, BitSet added) {
    if (old.isEmpty()) {
      return added;
    }
    BitSet both = (BitSet) old.clone();
    both.or(added);
    return both;
  }
}
