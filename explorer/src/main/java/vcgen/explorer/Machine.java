package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The paper's machine state. The locks and the reader set are kept with the threads, and a bounding
 * set is the readers whose sections began before its grace period did.
 */
final class Machine {
  final Stage stage;
  final List<Node> heap;
  final List<Task> tasks;

  /** How many actions have run. */
  int clock;

  private int started;

  Machine(Stage stage, List<Node> heap) {
    this(stage, heap, List.of());
  }

  private Machine(Stage stage, List<Node> heap, List<Task> tasks) {
    this.stage = stage;
    this.heap = new ArrayList<>(heap);
    this.tasks = new ArrayList<>(tasks);
  }

  Machine copy() {
    Machine copy = new Machine(stage, heap, tasks);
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

  Node node(int at) {
    return heap.get(at);
  }

  void change(int at, UnaryOperator<Node> change) {
    heap.set(at, change.apply(heap.get(at)));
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

  /** The root of a linked node. */
  int rootOf(int linked) {
    int at = linked;
    while (!stage.isRoot(at)) {
      at = heap.get(at).above();
    }
    return at;
  }

  int guardOf(int linked) {
    return stage.guardOf(rootOf(linked));
  }

  /** Whether the thread may change the links of this linked node. */
  boolean guards(Task task, int linked) {
    return task.alone || task.holds(guardOf(linked));
  }

  boolean isGuarded(int linked) {
    return any(task -> guards(task, linked));
  }

  /** Whether some thread but this one has been promised that only it will unlink the node. */
  boolean isReserved(int node, int exceptBy) {
    return any(task -> task.id != exceptBy && task.reserved.contains(node));
  }
}
