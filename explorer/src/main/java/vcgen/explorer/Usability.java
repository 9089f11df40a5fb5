package vcgen.explorer;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Code;

/** The value of a variable, with a fault if it is not fit for its use. */
final class Usability {
  private Usability() {}

  /** Enough to compare it or to store it. It may be stale. */
  static int defined(Task task, @Nullable Var variable) {
    int value = task.get(variable);
    if (variable != null && value == Task.UNSET) {
      throw new Fault(Code.UNDEFINED, "uses " + Fault.quoted(variable) + ", which has no value");
    }
    return value;
  }

  /** Null, or a node that may have been freed. */
  static int tame(Task task, Var variable) {
    int value = defined(task, variable);
    if (Node.isWild(value)) {
      throw new Fault(
          Code.USE_AFTER_FREE, "uses " + Fault.quoted(variable) + ", which may point anywhere");
    }
    return value;
  }

  /** A node that can be dereferenced. */
  static int node(Machine machine, Task task, Var variable) {
    int value = tame(task, variable);
    if (value == Node.NULL) {
      throw new Fault(
          Code.NULL_DEREFERENCE, "dereferences " + Fault.quoted(variable) + ", which is null");
    } else if (machine.node(value).status() == Node.Status.FREED) {
      throw new Fault(
          Code.USE_AFTER_FREE,
          "uses " + Fault.quoted(variable) + " after its node %s was freed",
          value);
    }
    return value;
  }
}
