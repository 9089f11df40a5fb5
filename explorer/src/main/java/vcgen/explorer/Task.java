package vcgen.explorer;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/** A running thread. Machines share it until one of them takes a copy to change. */
final class Task {
  static final int NEVER = -1;

  final int id;
  final Script script;

  /** The thread that waits for this parallel branch. */
  final int parent;

  /** A variable that is absent has no value. */
  final SortedMap<Var, Integer> variables = new TreeMap<>();

  /** A flag that is absent takes either value when it is first tested. */
  final SortedMap<Flag, Boolean> flags = new TreeMap<>();

  int point;
  Section section = Section.NONE;
  int readingSince = NEVER;
  int waitingSince = NEVER;

  Task(int id, Script script, int parent) {
    this.id = id;
    this.script = script;
    this.parent = parent;
  }

  Task copy() {
    Task copy = new Task(id, script, parent);
    copy.variables.putAll(variables);
    copy.flags.putAll(flags);
    copy.point = point;
    copy.section = section;
    copy.readingSince = readingSince;
    copy.waitingSince = waitingSince;
    return copy;
  }

  List<Edge> edges() {
    return script.body.outgoing().get(point);
  }

  /** Moves on, and drops what is never used again. */
  void moveTo(int next) {
    point = next;
    variables.keySet().removeIf(variable -> !script.isLive(variable, next));
    flags.keySet().removeIf(flag -> !script.isLive(flag, next));
  }

  /** Whether a grace period that began at that time must wait for this thread. */
  boolean delays(int gracePeriodStart) {
    return section == Section.READ && readingSince < gracePeriodStart;
  }
}
