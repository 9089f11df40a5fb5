package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the branches that decide which significant point comes next. They are the points that
 * nothing but the end post-dominates, once every significant point is made an end.
 */
final class Deciders {
  /** The next point of one from which no significant point can be reached. */
  static final int NONE = -1;

  private Deciders() {}

  /** For each point, the first point on all ways from it that is significant or decides. */
  static int[] next(List<List<Integer>> successors, IntPredicate significant) {
    int end = successors.size();
    List<List<Integer>> cut = new ArrayList<>();
    List<List<Integer>> reversed = new ArrayList<>();
    IntStream.rangeClosed(0, end).forEach(unused -> reversed.add(new ArrayList<>()));
    for (int point = 0; point < end; point++) {
      boolean ends = successors.get(point).isEmpty() || significant.test(point);
      cut.add(ends ? List.of(end) : successors.get(point));
      for (int to : cut.get(point)) {
        reversed.get(to).add(point);
      }
    }
    List<Integer> order = Graphs.reversePostOrder(reversed, end);
    int[] dominator = dominators(cut, order);
    int[] next = new int[end];
    Arrays.fill(next, NONE);
    for (int point : order.subList(1, order.size())) {
      next[point] = dominator[point] == end ? point : next[dominator[point]];
    }
    return next;
  }

  /** The iteration of Cooper, Harvey and Kennedy, against the edges. */
  private static int[] dominators(List<List<Integer>> successors, List<Integer> order) {
    int end = successors.size();
    int[] rank = new int[end + 1];
    IntStream.range(0, order.size()).forEach(i -> rank[order.get(i)] = i);
    int[] dominator = new int[end + 1];
    Arrays.fill(dominator, NONE);
    dominator[end] = end;
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int point : order.subList(1, order.size())) {
        int common = NONE;
        for (int to : successors.get(point)) {
          if (dominator[to] != NONE) {
            common = common == NONE ? to : meet(common, to, dominator, rank);
          }
        }
        changed |= dominator[point] != common;
        dominator[point] = common;
      }
    }
    return dominator;
  }

  private static int meet(int one, int other, int[] dominator, int[] rank) {
    int left = one;
    int right = other;
    while (left != right) {
      if (rank[left] > rank[right]) {
        left = dominator[left];
      } else {
        right = dominator[right];
      }
    }
    return left;
  }
}
