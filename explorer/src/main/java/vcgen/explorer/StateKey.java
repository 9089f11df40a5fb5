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
    state.reference(Node.ROOT);
    state.tasks.forEach(state::task);
    return state.key.toString();
  }

  private void task(Task task) {
    number(task.script.number);
    number(task.point);
    number(task.section.ordinal());
    thread(task.parent);
    gracePeriod(task.waitingSince);
    task.variables.forEach(
        (variable, value) -> {
          number(variable.id() + 1);
          reference(value);
        });
    number(END);
    task.flags.forEach((flag, value) -> number(2 * flag.id() + (value ? 2 : 1)));
    number(END);
  }

  /** A node is spelled out where it is first met. Its struct follows from what refers to it. */
  private void reference(int value) {
    if (value == Node.NULL) {
      number(0);
    } else if (numbers[value] != 0) {
      number(numbers[value]);
    } else {
      numbers[value] = ++numbered;
      number(numbered);
      contents(machine.heap.get(value));
    }
  }

  private void contents(Node node) {
    number(node.status().ordinal());
    if (node.status() == Node.Status.RETIRED) {
      gracePeriod(node.retiredAt());
    } else if (node.owner() != Node.NOBODY) {
      thread(node.owner());
    }
    if (node.status() != Node.Status.FREED) {
      node.children().forEach(this::reference);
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
