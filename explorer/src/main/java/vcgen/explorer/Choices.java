package vcgen.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vcgen.explorer.Node.Status;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Var;

/** The values that an action may pick. */
final class Choices {
  private static final List<Integer> NONE_NEEDED = List.of(Node.NULL);

  private Choices() {}

  static List<Integer> of(Machine machine, Task task, Action action) {
    Stage stage = machine.stage;
    if (action instanceof Action.ReadRoot read) {
      List<Integer> roots = new ArrayList<>(2);
      for (int root = 0; stage.isRoot(root); root++) {
        if (stage.roots.get(root).name().equals(read.root())) {
          roots.add(root);
        }
      }
      return roots;
    } else if (action instanceof Action.Havoc havoc) {
      // Each variable has a wild value of its own, which equals only its copies.
      List<Integer> values =
          new ArrayList<>(List.of(Node.NULL - 1 - task.script.slots.of(havoc.target())));
      if (task.script.mayCompare(havoc.target())) {
        values.add(Node.NULL);
        values.addAll(nodes(machine, havoc.target(), at -> isLinked(machine, at)));
      }
      return values;
    } else if (action instanceof Action.Reserve reserve) {
      return nodes(
          machine,
          reserve.target(),
          at ->
              isInUse(machine, at)
                  && stage.roots.get(machine.rootOf(at)).name().equals(reserve.head())
                  && !machine.isReserved(at, task.id));
    } else if (action instanceof Action.Receive receive) {
      return nodes(
          machine, receive.target(), at -> machine.node(at).lent() > 0 || isInUse(machine, at));
    }
    return NONE_NEEDED;
  }

  private static boolean isLinked(Machine machine, int at) {
    return machine.node(at).status() == Status.LINKED;
  }

  private static boolean isInUse(Machine machine, int at) {
    Node node = machine.node(at);
    return isLinked(machine, at) && (node.count() > 0 || !machine.stage.isCounted(node));
  }

  /** The nodes of the variable's struct that pass the test, leaving out roots. */
  private static List<Integer> nodes(Machine machine, Var variable, IntPredicate test) {
    return IntStream.range(machine.stage.roots.size(), machine.heap.size())
        .filter(at -> machine.node(at).struct().name().equals(variable.struct()))
        .filter(test)
        .boxed()
        .toList();
  }
}
