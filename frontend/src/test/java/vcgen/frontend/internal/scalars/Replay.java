package vcgen.frontend.internal.scalars;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Var;

/** Decides whether a resolved graph has a run that shows the given events. */
final class Replay {
  static final int ROOTS = 3;

  private static final char OPEN = '?';

  /** A flag that was never set passes no test, so that a missing first value shows. */
  private static final char UNSET = '-';

  /** One character for each flag and each variable. */
  private record State(int point, int seen, String values) {
    State with(int place, char value) {
      return new State(
          point, seen, values.substring(0, place) + value + values.substring(place + 1));
    }
  }

  private final Body body;
  private final List<BitSet> live = new ArrayList<>();
  private final int places;

  Replay(Body body) {
    this.body = body;
    List<Edge> edges = body.edges();
    places =
        1
            + edges.stream()
                .map(Edge::action)
                .mapToInt(a -> Math.max(read(a), written(a)))
                .max()
                .orElse(0);
    body.outgoing().forEach(unused -> live.add(new BitSet()));
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = edges.size() - 1; i >= 0; i--) {
        Edge edge = edges.get(i);
        BitSet before = (BitSet) live.get(edge.to()).clone();
        before.clear(written(edge.action()));
        before.set(read(edge.action()));
        before.or(live.get(edge.from()));
        changed |= !before.equals(live.set(edge.from(), before));
      }
    }
  }

  /** Whether so much is live at some point that a search could take too long. */
  boolean isWide() {
    return live.stream().anyMatch(kept -> kept.cardinality() > 8);
  }

  /** An event is the text of a {@code MaySleep}, or the number of a root that is touched. */
  boolean allows(List<String> events) {
    Set<State> found = new HashSet<>();
    Deque<State> open = new ArrayDeque<>(List.of(new State(0, 0, ("" + UNSET).repeat(places))));
    while (!open.isEmpty()) {
      State state = open.pop();
      if (state.seen() == events.size()) {
        return true;
      } else if (found.add(withoutDead(state))) {
        for (Edge edge : body.outgoing().get(state.point())) {
          String event = event(edge.action(), state);
          if (event == null) {
            open.addAll(after(edge.action(), new State(edge.to(), state.seen(), state.values())));
          } else if (event.equals(events.get(state.seen()))) {
            open.push(new State(edge.to(), state.seen() + 1, state.values()));
          }
        }
      }
    }
    return false;
  }

  private State withoutDead(State state) {
    StringBuilder values = new StringBuilder();
    live.get(state.point()).stream().forEach(place -> values.append(state.values().charAt(place)));
    return new State(state.point(), state.seen(), values.toString());
  }

  private static @Nullable String event(Action action, State state) {
    if (action instanceof Action.Touch) {
      return "" + state.values().charAt(read(action));
    }
    return action instanceof Action.MaySleep mark ? mark.call() : null;
  }

  private static List<State> after(Action action, State state) {
    char value = state.values().charAt(read(action));
    if (action instanceof Action.SetFlag set) {
      return List.of(
          state.with(written(set), set.value() == null ? OPEN : set.value() ? 't' : 'f'));
    } else if (action instanceof Action.TestFlag test) {
      char wanted = test.value() ? 't' : 'f';
      return value == OPEN || value == wanted ? List.of(state.with(read(test), wanted)) : List.of();
    } else if (action instanceof Action.ReadRoot) {
      return IntStream.range(0, ROOTS)
          .mapToObj(root -> state.with(written(action), (char) ('0' + root)))
          .toList();
    }
    return List.of(action instanceof Action.Copy ? state.with(written(action), value) : state);
  }

  /** Place 0 stands for none. */
  private static int read(Action action) {
    return action instanceof Action.TestFlag test
        ? 2 * test.flag().id() + 1
        : Actions.used(action).stream().mapToInt(used -> 2 * used.id() + 2).max().orElse(0);
  }

  private static int written(Action action) {
    Var target = Actions.assigned(action);
    if (target != null) {
      return 2 * target.id() + 2;
    }
    return action instanceof Action.SetFlag set ? 2 * set.flag().id() + 1 : 0;
  }
}
