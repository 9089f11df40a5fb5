package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vcgen.explorer.Step.Deed;
import vcgen.frontend.internal.scalars.Guess;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Var;

/** Makes moves one at a time, and records each. */
final class Replay {
  private final Semantics semantics;
  private final List<Node> tree;
  private final Machine machine;
  private final SortedMap<Integer, String> names = new TreeMap<>();
  private final List<Step> steps = new ArrayList<>();

  Replay(Stage stage, Semantics semantics, List<Node> tree) {
    this.semantics = semantics;
    this.tree = tree;
    this.machine = new Machine(stage, tree);
  }

  Machine machine() {
    return machine;
  }

  /** Whether the semantics has this move now, whatever the bounds. */
  boolean allows(Move move) {
    if (move instanceof Move.Meddle meddle) {
      return meddle.node() < machine.heap.size()
          && Outsiders.can(machine, meddle.deed(), meddle.node());
    }
    Move.Take take = (Move.Take) move;
    Task task = machine.copy().acting(take.thread(), take.script());
    Action action = take.edge().action();
    return task.id == take.thread()
        && task.script == take.script()
        && task.point == take.edge().from()
        && (task.id < machine.nextId() || task.script.isStartable)
        && !Scheduler.isJoining(machine, task)
        && semantics.enabled(machine, task, action)
        && Choices.of(machine, task, action).contains(take.choice());
  }

  /** Makes the move and lets the reclaimer run. A move that faults is recorded too. */
  void make(Move move) {
    if (move instanceof Move.Take take) {
      take(take);
    } else if (move instanceof Move.Meddle meddle) {
      boolean removes =
          meddle.deed() == Deed.REMOVE && machine.node(meddle.node()).owner() != Step.HOLDER;
      try {
        Outsiders.perform(machine, meddle.deed(), meddle.node());
      } finally {
        note(removes ? Step.REMOVER : Step.HOLDER, meddle.deed(), meddle.node());
      }
    }
    for (int due = Reclamation.due(machine); due != Node.NULL; due = Reclamation.due(machine)) {
      Node node = machine.node(due);
      Reclamation.reclaim(machine, due);
      if (node.status() == Node.Status.RETIRED) {
        note(node.owner() == Step.REMOVER ? lastMeddler(due) : Step.RECLAIMER, Deed.FREE, due);
      } else {
        note(Step.REMOVER, Deed.DROP_LATE, due);
      }
    }
    Semantics.audit(machine);
  }

  /** The outside code in whose step the node was retired. */
  private int lastMeddler(int node) {
    return steps.stream()
        .filter(step -> node < step.after().heap().size() && step.after().heap().get(node).isGone())
        .findFirst()
        .orElseThrow()
        .thread();
  }

  private void take(Move.Take move) {
    Task task = machine.acting(move.thread(), move.script());
    Edge edge = move.edge();
    boolean guess = isGuess(task, edge);
    name(task);
    Integer value = null;
    try {
      Semantics.perform(machine, task, edge.action(), move.choice());
      value = valueOf(task, edge.action());
    } finally {
      machine.tasks.forEach(this::name);
      Snapshot after = Snapshot.of(machine);
      steps.add(new Step(task.id, task.script.entryPoint, edge, value, after, null, guess));
    }
    task.moveTo(edge.to());
  }

  private static @Nullable Integer valueOf(Task task, Action action) {
    Var shown = action instanceof Action.Store store ? store.value() : Actions.assigned(action);
    return shown == null || task.get(shown) == Task.UNSET ? null : task.get(shown);
  }

  /** Whether nothing that the explorer tracks decides between this edge and another. */
  private boolean isGuess(Task task, Edge taken) {
    Action action = taken.action();
    if (task.script.entryPoint == null
        || action instanceof Action.Compare
        || action instanceof Action.Count
        || StepWords.isOutcome(action)
        || Sections.asLock(action) != null) {
      return false;
    }
    boolean isOpen =
        action instanceof Action.TestFlag test && task.mayBe(test.flag(), !test.value());
    return isOpen
        || Guess.is(action)
        || task.edges().stream()
            .anyMatch(
                edge -> !edge.equals(taken) && semantics.enabled(machine, task, edge.action()));
  }

  private void note(int thread, Deed deed, int node) {
    names.put(
        thread,
        switch (thread) {
          case Step.REMOVER -> "any remover";
          case Step.HOLDER -> "any holder";
          default -> "reclaimer";
        });
    steps.add(new Step(thread, null, null, node, Snapshot.of(machine), deed, false));
  }

  private void name(Task task) {
    if (!names.containsKey(task.id)) {
      String name = task.script.body.name();
      String unique = name;
      for (int copy = 2; names.containsValue(unique); copy++) {
        unique = name + " #" + copy;
      }
      names.put(task.id, unique);
    }
  }

  Trace trace() {
    Stage stage = machine.stage;
    return new Trace(
        stage.rootNames.get(0),
        tree,
        Collections.unmodifiableSortedMap(new TreeMap<>(names)),
        List.copyOf(steps),
        List.copyOf(stage.rootNames),
        stage.language);
  }
}
