package vcgen.explorer;

import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.source.Code;

/** Locks, read sections and grace periods: they are balanced, and no thread waits for itself. */
final class Sections {
  private static final Action.Lock BEGIN = new Action.Lock(Mutex.DEFAULT, true);
  private static final Action.Lock END = new Action.Lock(Mutex.DEFAULT, false);

  private Sections() {}

  /** The action as one on a lock, if it is one. */
  static Action.@Nullable Lock asLock(Action action) {
    if (action instanceof Action.Lock lock) {
      return lock;
    }
    return action == Primitive.WRITE_BEGIN ? BEGIN : action == Primitive.WRITE_END ? END : null;
  }

  static boolean blocks(Machine machine, Task task, Action action) {
    Action.Lock lock = asLock(action);
    if (lock != null && lock.takes()) {
      int number = number(machine, task, lock.mutex());
      return !task.holds(number)
          && machine.any(other -> other.id != task.id && (other.alone || other.holds(number)));
    } else if (action == Primitive.READ_BEGIN) {
      return machine.any(other -> other.id != task.id && other.alone);
    } else if (action instanceof Action.Alone alone && alone.begins()) {
      return machine.any(
          other -> other.id != task.id && (other.alone || other.reads() || !other.locks.isEmpty()));
    }
    return action == Primitive.SYNC_STOP && !machine.isOver(task.waitingSince);
  }

  /** Negative if the action would fault, since its operand is not a root. */
  private static int number(Machine machine, Task task, Mutex mutex) {
    if (mutex instanceof Mutex.Own own) {
      return machine.stage.isRoot(task.get(own.root())) ? task.get(own.root()) : -1;
    }
    return machine.stage.lock(((Mutex.Named) mutex).name());
  }

  static void lock(Machine machine, Task task, Action.Lock action) {
    int lock = number(machine, task, action.mutex());
    if (lock < 0 && action.mutex() instanceof Mutex.Own own) {
      int node = Usability.node(machine, task, own.root());
      throw new Fault(Code.SECTION, "uses the lock of %s, which is not a root", node);
    } else if (task.holds(lock) == action.takes()) {
      throw new Fault(Code.SECTION, misuse(machine.stage, lock, action.takes()));
    }
    task.locks = action.takes() ? Task.plus(task.locks, lock) : Task.minus(task.locks, lock);
  }

  private static String misuse(Stage stage, int lock, boolean takes) {
    if (stage.isDefault(lock)) {
      return takes
          ? "begins a write section inside a write section"
          : "ends a write section that it is not in";
    }
    String name = Fault.literal(stage.lockName(lock));
    return takes
        ? "takes " + name + ", which it holds already"
        : "releases " + name + ", which it does not hold";
  }

  static void perform(Machine machine, Task task, Primitive action) {
    switch (action) {
      case WRITE_BEGIN -> lock(machine, task, BEGIN);
      case WRITE_END -> lock(machine, task, END);
      case READ_BEGIN -> {
        task.readingSince = task.reads() ? task.readingSince : machine.clock;
        task.readDepth++;
      }
      case READ_END -> {
        require(task.reads(), "ends a read section that it is not in");
        task.readDepth--;
      }
      case SYNC_START -> {
        require(!task.reads(), "waits for its own read section to end");
        task.waitingSince = machine.clock;
      }
      case SYNC_STOP -> {
        require(task.waitingSince != Task.NEVER, "stops a grace period that it has not started");
        task.waitingSince = Task.NEVER;
      }
      case EXIT -> {
        requireOutside(machine, task, "ends");
        Counting.requireAllDropped(task);
        machine.tasks.remove(task);
      }
    }
  }

  static void requireNotWaiting(Task task, Action action) {
    boolean allowed = action == Primitive.SYNC_STOP || action instanceof Action.Assert;
    require(allowed || task.waitingSince == Task.NEVER, "acts between SyncStart and SyncStop");
  }

  static void requireOutside(Machine machine, Task task, String deed) {
    if (task.reads()) {
      throw new Fault(Code.SECTION, deed + " inside a read section");
    } else if (!task.locks.isEmpty()) {
      int lock = task.locks.get(0);
      throw new Fault(
          Code.SECTION,
          machine.stage.isDefault(lock)
              ? deed + " inside a write section"
              : deed + " while it holds " + Fault.literal(machine.stage.lockName(lock)));
    }
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new Fault(Code.SECTION, otherwise);
    }
  }
}
