package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Edge;

/** Visits the states that some initial trees lead to, nearest first. */
final class Search {
  /** A way to a state: an initial tree and the moves since, last first. */
  private record Trail(List<Node> tree, @Nullable Trail before, @Nullable Move move) {}

  /** A state to visit; with no key, one at which the last move faulted. */
  private record Pending(Machine machine, Trail trail, @Nullable String key, long order) {}

  /** The moves that lead from a tree to a fault. */
  record Schedule(List<Node> tree, List<Move> moves) {}

  private final Semantics semantics;
  private final Scheduler scheduler;
  private final Map<String, Integer> distances = new HashMap<>();
  private final Queue<Pending> queue =
      new PriorityQueue<>(
          Comparator.<Pending>comparingInt(pending -> pending.machine().clock)
              .thenComparingLong(Pending::order));
  private long queued;

  Search(Semantics semantics, Scheduler scheduler, List<List<Node>> trees) {
    this.semantics = semantics;
    this.scheduler = scheduler;
    trees.forEach(tree -> offer(new Machine(tree), new Trail(tree, null, null)));
  }

  int states() {
    return distances.size();
  }

  boolean isFinished() {
    return queue.isEmpty();
  }

  /** A shortest way to a fault, unless the states or the budget end first. */
  Optional<Schedule> firstFault(List<Script> startable, int budget) {
    while (!queue.isEmpty() && states() < budget) {
      Pending pending = queue.remove();
      Machine machine = pending.machine();
      if (pending.key() == null) {
        return Optional.of(schedule(pending.trail()));
      } else if (Objects.equals(distances.get(pending.key()), machine.clock)) {
        scheduler
            .moves(machine, startable)
            .forEach(move -> advance(machine.copy(), pending.trail(), move));
      }
    }
    return Optional.empty();
  }

  /** Makes a move, and those that must follow it at once, without storing the states between. */
  private void advance(Machine machine, Trail from, Move first) {
    Task task = machine.acting(first.thread(), first.script());
    Trail trail = from;
    List<Move> next = List.of(first);
    try {
      while (next.size() == 1) {
        Edge edge = next.get(0).edge();
        trail = new Trail(trail.tree(), trail, next.get(0));
        semantics.perform(machine, task, edge.action());
        task.moveTo(edge.to());
        while (Heap.reclaim(machine) != Node.NULL) {
          machine.clock++;
        }
        Heap.requireNoLeak(machine);
        if (edge.action() == Action.Primitive.EXIT
            || edge.goesBack()
            || !scheduler.isLocal(machine, task)) {
          break;
        }
        next = scheduler.moves(machine, task);
      }
    } catch (Fault fault) {
      queue.add(new Pending(machine, trail, null, queued++));
      return;
    }
    // With no thread left, the state is just another initial tree.
    if (!next.isEmpty() && !machine.tasks.isEmpty()) {
      offer(machine, trail);
    }
  }

  private void offer(Machine machine, Trail trail) {
    String key = StateKey.of(machine);
    if (machine.clock < distances.getOrDefault(key, Integer.MAX_VALUE)) {
      distances.put(key, machine.clock);
      queue.add(new Pending(machine, trail, key, queued++));
    }
  }

  private static Schedule schedule(Trail last) {
    List<Move> moves = new ArrayList<>();
    for (Trail at = last; at != null && at.move() != null; at = at.before()) {
      moves.add(at.move());
    }
    Collections.reverse(moves);
    return new Schedule(last.tree(), moves);
  }
}
