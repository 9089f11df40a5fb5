package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.program.Var;

/** A machine state as a run shows it. */
public record Snapshot(List<Node> heap, List<Running> threads) {
  /**
   * A thread that has started and not ended.
   *
   * @param variables those that are used again, each with its node or {@link Node#NULL}
   * @param waitsFor the readers that its grace period still waits for
   */
  public record Running(
      int id, Section section, SortedMap<Var, Integer> variables, List<Integer> waitsFor) {}

  static Snapshot of(Machine machine) {
    List<Running> threads = new ArrayList<>();
    for (Task task : machine.tasks) {
      List<Integer> waitsFor =
          machine.tasks.stream()
              .filter(other -> other.delays(task.waitingSince))
              .map(other -> other.id)
              .toList();
      threads.add(
          new Running(
              task.id,
              task.section,
              Collections.unmodifiableSortedMap(new TreeMap<>(task.variables)),
              waitsFor));
    }
    return new Snapshot(List.copyOf(machine.heap), List.copyOf(threads));
  }
}
