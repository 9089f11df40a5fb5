package vcgen.cfront.internal.translate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vcgen.cfront.internal.tree.Interrupts;
import vcgen.frontend.internal.scalars.Graphs;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Var;

/** Makes a body smaller, without changing whether it can fault. */
final class Shrinker {
  private Shrinker() {}

  static Body shrink(Body body) {
    Body small = Graphs.tidy(body);
    for (int before = Integer.MAX_VALUE; size(small) < before; ) {
      Interrupts.check();
      before = size(small);
      small = Graphs.tidy(withoutRepeatedTouches(small));
      small = Graphs.tidy(withoutSpareCopies(small));
      small = Graphs.tidy(merged(small));
    }
    return small;
  }

  private static int size(Body body) {
    return body.outgoing().stream().mapToInt(List::size).sum();
  }

  /** Merges the points from which the same things happen. */
  private static Body merged(Body body) {
    List<List<Edge>> outgoing = body.outgoing();
    Map<List<Object>, Integer> numbers = new HashMap<>();
    List<int[]> labels =
        outgoing.stream()
            .map(
                edges ->
                    edges.stream()
                        .mapToInt(
                            edge -> numbers.computeIfAbsent(label(edge), unused -> numbers.size()))
                        .toArray())
            .toList();
    int[] group = new int[outgoing.size()];
    for (int groups = 1, before = 0; groups != before; ) {
      Interrupts.check();
      Map<Set<Long>, Integer> seen = new HashMap<>();
      int[] finer = new int[group.length];
      for (int point = 0; point < group.length; point++) {
        Set<Long> future = new HashSet<>(List.of(-1L - group[point]));
        for (int i = 0; i < labels.get(point).length; i++) {
          future.add((long) labels.get(point)[i] << 32 | group[outgoing.get(point).get(i).to()]);
        }
        finer[point] = seen.computeIfAbsent(future, unused -> seen.size());
      }
      System.arraycopy(finer, 0, group, 0, group.length);
      before = groups;
      groups = seen.size();
    }
    List<List<Edge>> result = new ArrayList<>();
    for (int point = 0; point < group.length; point++) {
      if (group[point] == result.size()) {
        result.add(
            outgoing.get(point).stream()
                .map(
                    edge ->
                        new Edge(group[edge.from()], group[edge.to()], edge.action(), edge.site()))
                .distinct()
                .toList());
      }
    }
    return new Body(body.name(), body.span(), result);
  }

  private static List<Object> label(Edge edge) {
    Object action =
        edge.action() instanceof Action.CallRcu call
            ? List.of(call.base(), call.callback().name())
            : edge.action();
    return edge.action().equals(Sketch.SKIP) ? List.of() : List.of(action, edge.site());
  }

  /**
   * Drops a use of a node that follows another with nothing in between. The thread could have been
   * delayed before the first, so the second is safe if that is.
   */
  private static Body withoutRepeatedTouches(Body body) {
    Map<Integer, Set<List<Object>>> touched = new HashMap<>(Map.of(0, Set.of()));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Edge edge : body.edges()) {
        Set<List<Object>> before = touched.get(edge.from());
        if (before != null) {
          Set<List<Object>> after = touchedAfter(edge.action(), before);
          after.retainAll(touched.getOrDefault(edge.to(), after));
          changed |= !after.equals(touched.put(edge.to(), after));
        }
      }
    }
    return body.withActions(
        edge ->
            edge.action() instanceof Action.Touch touch
                    && touched
                        .getOrDefault(edge.from(), Set.of())
                        .contains(List.<Object>of(touch.base(), touch.writes()))
                ? Sketch.SKIP
                : edge.action());
  }

  private static Set<List<Object>> touchedAfter(Action action, Set<List<Object>> before) {
    Set<List<Object>> after = new HashSet<>(before);
    if (action instanceof Action.Touch touch) {
      after.add(List.of(touch.base(), false));
      after.add(List.of(touch.base(), touch.writes()));
    } else if (action instanceof Action.Load
        || action instanceof Action.Copy
        || action instanceof Action.Havoc) {
      after.removeIf(touch -> touch.get(0).equals(Actions.assigned(action)));
    } else if (!(action instanceof Action.Skip || action instanceof Action.Compare)) {
      after.clear();
    }
    return after;
  }

  /** Drops a copy that nothing uses, and lets an action give its result to the copy's target. */
  private static Body withoutSpareCopies(Body body) {
    List<Set<Var>> live = live(body);
    int[] incoming = new int[live.size()];
    body.edges().forEach(edge -> incoming[edge.to()]++);
    Set<Integer> absorbed = new HashSet<>();
    return body.withActions(
        edge -> {
          Action action = edge.action();
          List<Edge> next = body.outgoing().get(edge.to());
          if (absorbed.contains(edge.from())) {
            return Sketch.SKIP;
          } else if ((action instanceof Action.Copy copy
                  && (copy.target().equals(copy.source())
                      || !live.get(edge.to()).contains(copy.target())))
              || (action instanceof Action.ReadRoot root
                  && !live.get(edge.to()).contains(root.target()))) {
            return Sketch.SKIP;
          } else if (incoming[edge.to()] == 1
              && !edge.goesBack()
              && next.size() == 1
              && next.get(0).action() instanceof Action.Copy copy
              && copy.source() != null
              && copy.source().equals(Actions.assigned(action))
              && !live.get(next.get(0).to()).contains(copy.source())) {
            Action direct =
                action instanceof Action.Load load
                    ? new Action.Load(copy.target(), load.base(), load.field(), load.plain())
                    : action instanceof Action.Copy first
                        ? new Action.Copy(copy.target(), first.source())
                        : null;
            if (direct != null) {
              absorbed.add(edge.to());
              return direct;
            }
          }
          return action;
        });
  }

  private static List<Set<Var>> live(Body body) {
    List<Set<Var>> live =
        body.outgoing().stream().<Set<Var>>map(unused -> new HashSet<>()).toList();
    List<Edge> backwards = new ArrayList<>(body.edges());
    Collections.reverse(backwards);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Edge edge : backwards) {
        Set<Var> needed = new HashSet<>(live.get(edge.to()));
        needed.remove(Actions.assigned(edge.action()));
        needed.addAll(Actions.used(edge.action()));
        changed |= live.get(edge.from()).addAll(needed);
      }
    }
    return live;
  }
}
