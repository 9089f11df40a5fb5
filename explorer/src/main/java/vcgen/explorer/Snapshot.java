package vcgen.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import vcgen.frontend.program.Var;

/** A machine state as a run shows it. */
public record Snapshot(List<Node> heap, List<Running> threads) {
  /**
   * A thread that has started and not ended.
   *
   * @param section {@code READ} if it reads, whether or not it also holds a lock
   * @param variables those that are used again, each with its node or {@link Node#NULL}
   * @param waitsFor the readers that its grace period still waits for
   * @param locks those that it holds. A root's own has the root's number, and named ones follow.
   * @param references a node for each counted reference that it has taken and not dropped
   */
  public record Running(
      int id,
      Section section,
      SortedMap<Var, Integer> variables,
      List<Integer> waitsFor,
      List<Integer> locks,
      List<Integer> references) {
    /** A thread of a program with one root, one lock and no counts. */
    public Running(
        int id, Section section, SortedMap<Var, Integer> variables, List<Integer> waitsFor) {
      this(
          id,
          section,
          variables,
          waitsFor,
          section == Section.WRITE ? List.of(1) : List.of(),
          List.of());
    }
  }

  static Snapshot of(Machine machine) {
    List<Running> threads = new ArrayList<>();
    for (Task task : machine.tasks) {
      List<Integer> waitsFor =
          machine.tasks.stream()
              .filter(other -> other.delays(task.waitingSince))
              .map(other -> other.id)
              .toList();
      Section locked = task.locks.isEmpty() ? Section.NONE : Section.WRITE;
      threads.add(
          new Running(
              task.id,
              task.reads() ? Section.READ : locked,
              Collections.unmodifiableSortedMap(task.variables()),
              waitsFor,
              List.copyOf(task.locks),
              List.copyOf(task.references)));
    }
    return new Snapshot(List.copyOf(machine.heap), List.copyOf(threads));
  }
}
