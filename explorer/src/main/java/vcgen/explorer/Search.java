package vcgen.explorer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Edge;

/** Visits the states that some initial heaps lead to, nearest first. */
final class Search {
  /** A way to a state: an initial heap and the moves since, last first. */
  private record Trail(List<Node> tree, @Nullable Trail before, @Nullable Move move) {}

  /** A state to visit; with no key, one at which the last move faulted. */
  private record Pending(Machine machine, Trail trail, @Nullable String key) {}

  private final Scheduler scheduler;
  private final Map<String, Integer> distances = new HashMap<>();

  /** The states to visit, by their distance. */
  private final TreeMap<Integer, Queue<Pending>> frontier = new TreeMap<>();

  Search(Stage stage, Scheduler scheduler, List<List<Node>> trees) {
    this.scheduler = scheduler;
    trees.forEach(tree -> offer(new Machine(stage, tree), new Trail(tree, null, null)));
  }

  int states() {
    return distances.size();
  }

  boolean isFinished() {
    return frontier.isEmpty();
  }

  /**
   * A shortest way to a fault, unless the states, the budget or the thread's patience end first.
   */
  Optional<Schedule> firstFault(List<Script> startable, int budget) {
    while (!isFinished() && states() < budget && !Thread.currentThread().isInterrupted()) {
      Queue<Pending> nearest = frontier.firstEntry().getValue();
      Pending pending = nearest.remove();
      if (nearest.isEmpty()) {
        frontier.pollFirstEntry();
      }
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
    Trail trail = from;
    try {
      if (first instanceof Move.Meddle meddle) {
        trail = new Trail(trail.tree(), trail, first);
        Outsiders.perform(machine, meddle.deed(), meddle.node());
        settle(machine);
      } else if (first instanceof Move.Take take) {
        Task task = machine.acting(take.thread(), take.script());
        List<Move.Take> next = List.of(take);
        while (next.size() == 1) {
          Edge edge = next.get(0).edge();
          trail = new Trail(trail.tree(), trail, next.get(0));
          Semantics.perform(machine, task, edge.action(), next.get(0).choice());
          task.moveTo(edge.to());
          settle(machine);
          if (edge.action() == Action.Primitive.EXIT
              || edge.goesBack()
              || !scheduler.isLocal(machine, task)) {
            break;
          }
          next = scheduler.moves(machine, task);
        }
      }
    } catch (Fault fault) {
      enqueue(new Pending(machine, trail, null));
      return;
    } catch (BrokenPromise impossible) {
      return;
    }
    // With no thread left, the state is just another initial heap.
    if (!machine.tasks.isEmpty()) {
      offer(machine, trail);
    }
  }

  private static void settle(Machine machine) {
    for (int due = Reclamation.due(machine); due != Node.NULL; due = Reclamation.due(machine)) {
      Reclamation.reclaim(machine, due);
    }
    Semantics.audit(machine);
  }

  private void offer(Machine machine, Trail trail) {
    String key = StateKey.of(machine);
    if (machine.clock < distances.getOrDefault(key, Integer.MAX_VALUE)) {
      distances.put(key, machine.clock);
      enqueue(new Pending(machine, trail, key));
    }
  }

  private void enqueue(Pending pending) {
    frontier.computeIfAbsent(pending.machine().clock, distance -> new ArrayDeque<>()).add(pending);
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
