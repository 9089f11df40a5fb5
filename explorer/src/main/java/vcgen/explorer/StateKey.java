package vcgen.explorer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A text that is the same for states which differ only in addresses, thread ids and times. */
final class StateKey {
  private static final Comparator<Task> ORDER =
      Comparator.<Task>comparingInt(task -> task.script.number)
          .thenComparingInt(task -> task.point);
  private static final int END = 0;

  private final Machine machine;
  private final List<Task> tasks;
  private final int[] numbers;
  private final StringBuilder key = new StringBuilder(96);
  private int numbered;

  private StateKey(Machine machine) {
    this.machine = machine;
    this.tasks = new ArrayList<>(machine.tasks);
    this.numbers = new int[machine.heap.size()];
    tasks.sort(ORDER);
  }

  /** Leaves out retired nodes that nothing leads to, which can no longer matter. */
  static String of(Machine machine) {
    StateKey state = new StateKey(machine);
    for (int root = 0; machine.stage.isRoot(root); root++) {
      state.reference(root);
    }
    state.number(state.tasks.size());
    state.tasks.forEach(state::task);
    for (int at = 0; at < machine.heap.size(); at++) {
      if (state.numbers[at] == 0 && Reclamation.isKeptOutside(machine.node(at))) {
        state.key.append(machine.node(at).struct().name()).append(' ');
        state.reference(at);
      }
    }
    return state.key.toString();
  }

  private void task(Task task) {
    number(task.script.number);
    number(task.point);
    number(2 * task.readDepth + (task.alone ? 1 : 0));
    thread(task.parent);
    gracePeriod(task.waitingSince);
    for (int slot = 0; slot < task.values.length; slot++) {
      if (task.values[slot] != Task.UNSET) {
        number(slot + 1);
        if (slot < task.script.slots.variables.size()) {
          reference(task.values[slot]);
        } else {
          number(task.values[slot]);
        }
      }
    }
    number(END);
    task.locks.forEach(lock -> number(lock + 1));
    number(END);
    task.reserved.forEach(this::reference);
    number(END);
    task.references.forEach(this::reference);
    number(END);
  }

  /** A node is spelled out where it is first met. Its struct follows from what refers to it. */
  private void reference(int value) {
    if (value < 0) {
      number(-2 * value - 1);
    } else if (numbers[value] != 0) {
      number(2 * numbers[value]);
    } else {
      numbers[value] = ++numbered;
      number(2 * numbered);
      contents(value, machine.node(value));
    }
  }

  private void contents(int at, Node node) {
    number(node.status().ordinal());
    if (node.status() == Node.Status.FREED) {
      return;
    }
    if (node.status() != Node.Status.LINKED) {
      gracePeriod(node.retiredAt() == 0 ? Task.NEVER : node.retiredAt());
    }
    if (node.isDetached() || machine.stage.hasCounts()) {
      number(Math.max(0, Node.NOBODY - node.owner()));
      thread(node.owner());
      number(node.count());
      number(node.lent());
    }
    for (int child : node.children()) {
      reference(child);
      if (child >= 0 && machine.node(child).isDetached()) {
        number(machine.node(child).above() == at ? 1 : 0);
      }
    }
  }

  private void gracePeriod(int start) {
    number(start == Task.NEVER ? 0 : 1);
    for (int i = 0; i < tasks.size(); i++) {
      if (tasks.get(i).delays(start)) {
        number(i + 1);
      }
    }
    number(END);
  }

  private void thread(int id) {
    int position = tasks.size();
    while (position > 0 && tasks.get(position - 1).id != id) {
      position--;
    }
    number(position);
  }

  /** Seven bits to a character, which keeps the string at one byte for each. */
  private void number(int value) {
    int rest = value;
    while (rest >= 128) {
      key.append((char) (128 + rest % 128));
      rest /= 128;
    }
    key.append((char) rest);
  }
}
