package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Var;

/** Makes moves one at a time, and records each. */
final class Replay {
  private final String rootName;
  private final Semantics semantics;
  private final List<Node> tree;
  private final Machine machine;
  private final SortedMap<Integer, String> names = new TreeMap<>();
  private final List<Step> steps = new ArrayList<>();

  Replay(Program program, Semantics semantics, List<Node> tree) {
    this.rootName = program.rootName();
    this.semantics = semantics;
    this.tree = tree;
    this.machine = new Machine(tree);
  }

  Machine machine() {
    return machine;
  }

  /** Makes the move and lets the reclaimer run. A move that faults is recorded too. */
  void make(Move move) {
    Task task = machine.acting(move.thread(), move.script());
    Edge edge = move.edge();
    name(task);
    Integer assigned = null;
    try {
      semantics.perform(machine, task, edge.action());
      Var target = Actions.assigned(edge.action());
      assigned = target == null ? null : task.variables.get(target);
    } finally {
      machine.tasks.forEach(this::name);
      steps.add(new Step(task.id, task.script.entryPoint, edge, assigned, Snapshot.of(machine)));
    }
    task.moveTo(edge.to());
    for (int node = Heap.reclaim(machine); node != Node.NULL; node = Heap.reclaim(machine)) {
      names.put(Step.RECLAIMER, "reclaimer");
      steps.add(new Step(Step.RECLAIMER, null, null, node, Snapshot.of(machine)));
    }
    Heap.requireNoLeak(machine);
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
    return new Trace(
        rootName,
        tree,
        Collections.unmodifiableSortedMap(new TreeMap<>(names)),
        List.copyOf(steps));
  }
}
