package vcgen.explorer;

import java.util.List;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Count.Op;

/**
 * Keeps the states finite. Heaps, counts and nesting grow only when a thread starts or a loop goes
 * round, so neither happens once they have grown enough.
 *
 * @param initial the size of the largest initial heap
 * @param capacity the size at which loops stop allocating
 * @param slack how many nodes may be on their way out when a thread starts
 */
record Room(int initial, int capacity, int slack) {
  /** In nodes, each with the parts that it must have; and in callbacks that wait. */
  private static final int GROWTH = 2;

  private static final int COUNT = 3;
  private static final int DEPTH = 4;

  /** For runs from these forests, which have so many nodes each. */
  static Room around(Stage stage, List<List<Node>> forests, int nodes, Bounds bounds) {
    int initial = forests.stream().mapToInt(List::size).max().orElse(0);
    int unit =
        stage.structs().stream()
            .flatMap(struct -> struct.fields().stream())
            .mapToInt(field -> Trees.smallest(stage, field.target()))
            .max()
            .orElse(1);
    return new Room(
        initial, initial + unit * Math.min(GROWTH, bounds.nodes() - nodes), unit * GROWTH);
  }

  boolean forNewThread(Machine machine) {
    return machine.count(Status.LINKED) <= initial
        && forRemoval(machine)
        && callbacks(machine) < GROWTH
        && highestCount(machine) <= COUNT;
  }

  /** One slow reader can keep any number of retired nodes alive. */
  boolean forRemoval(Machine machine) {
    int retired = machine.count(Status.RETIRED);
    return retired <= slack
        && machine.count(Status.LINKED) + machine.count(Status.UNLINKED) + retired
            <= initial + slack;
  }

  boolean forAction(Machine machine, Task task, Action action) {
    if (!task.script.isInLoop(task.point)) {
      return true;
    } else if (action instanceof Action.New) {
      return machine.heap.size() - machine.count(Status.FREED) < capacity;
    } else if (action instanceof Action.CallRcu) {
      return callbacks(machine) <= GROWTH;
    } else if (action instanceof Action.Receive
        || (action instanceof Action.Count count
            && (count.op() == Op.GET || count.op() == Op.TRY_GET))) {
      return highestCount(machine) <= COUNT + GROWTH;
    }
    return action != Action.Primitive.READ_BEGIN || task.readDepth < DEPTH;
  }

  private static int callbacks(Machine machine) {
    int callbacks = 0;
    for (Task task : machine.tasks) {
      callbacks += task.script.isCallback ? 1 : 0;
    }
    return callbacks;
  }

  private static int highestCount(Machine machine) {
    int highest = 0;
    for (Node node : machine.heap) {
      highest = Math.max(highest, node.status() == Status.FREED ? 0 : node.count());
    }
    return highest;
  }
}
