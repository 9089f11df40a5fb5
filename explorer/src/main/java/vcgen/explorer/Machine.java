package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The paper's machine state. The lock and the reader set are the threads' sections, and a bounding
 * set is the readers whose sections began before its grace period did.
 */
final class Machine {
  final List<Node> heap;
  final List<Task> tasks;

  /** How many actions have run. */
  int clock;

  private int started;

  Machine(List<Node> heap) {
    this(heap, List.of());
  }

  private Machine(List<Node> heap, List<Task> tasks) {
    this.heap = new ArrayList<>(heap);
    this.tasks = new ArrayList<>(tasks);
  }

  Machine copy() {
    Machine copy = new Machine(heap, tasks);
    copy.clock = clock;
    copy.started = started;
    return copy;
  }

  /** The id that the next thread will get. */
  int nextId() {
    return started;
  }

  Task start(Script script, int parent) {
    Task task = new Task(started++, script, parent);
    tasks.add(task);
    return task;
  }

  /** The thread with this id, as a copy that this machine alone holds; or else a new thread. */
  Task acting(int id, Script script) {
    for (int i = 0; i < tasks.size(); i++) {
      if (tasks.get(i).id == id) {
        tasks.set(i, tasks.get(i).copy());
        return tasks.get(i);
      }
    }
    return start(script, Node.NOBODY);
  }

  boolean any(Predicate<Task> test) {
    for (Task task : tasks) {
      if (test.test(task)) {
        return true;
      }
    }
    return false;
  }

  boolean isOver(int gracePeriodStart) {
    return !any(task -> task.delays(gracePeriodStart));
  }

  int count(Node.Status status) {
    int count = 0;
    for (Node node : heap) {
      count += node.status() == status ? 1 : 0;
    }
    return count;
  }
}
