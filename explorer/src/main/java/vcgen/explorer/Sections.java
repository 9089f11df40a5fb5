package vcgen.explorer;

import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.source.Code;

/** Critical sections and grace periods: they are balanced, and no thread waits for itself. */
final class Sections {
  private Sections() {}

  static void perform(Machine machine, Task task, Primitive action) {
    switch (action) {
      case WRITE_BEGIN -> {
        requireOutside(task, "begins a write section");
        task.section = Section.WRITE;
      }
      case READ_BEGIN -> {
        requireOutside(task, "begins a read section");
        task.section = Section.READ;
        task.readingSince = machine.clock;
      }
      case WRITE_END -> end(task, Section.WRITE);
      case READ_END -> end(task, Section.READ);
      case SYNC_START -> {
        require(task.section != Section.READ, "waits for its own read section to end");
        task.waitingSince = machine.clock;
      }
      case SYNC_STOP -> {
        require(task.waitingSince != Task.NEVER, "stops a grace period that it has not started");
        task.waitingSince = Task.NEVER;
      }
      case EXIT -> {
        requireOutside(task, "ends");
        machine.tasks.remove(task);
      }
    }
  }

  static void requireNotWaiting(Task task, Action action) {
    boolean allowed = action == Primitive.SYNC_STOP || action instanceof Action.Assert;
    require(allowed || task.waitingSince == Task.NEVER, "acts between SyncStart and SyncStop");
  }

  static void requireOutside(Task task, String deed) {
    if (task.section != Section.NONE) {
      throw new Fault(Code.SECTION, deed + " inside a " + word(task.section) + " section");
    }
  }

  private static void end(Task task, Section section) {
    if (task.section != section) {
      throw new Fault(Code.SECTION, "ends a " + word(section) + " section that it is not in");
    }
    task.section = Section.NONE;
  }

  private static String word(Section section) {
    return section == Section.READ ? "read" : "write";
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new Fault(Code.SECTION, otherwise);
    }
  }
}
