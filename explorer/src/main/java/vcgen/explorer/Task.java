package vcgen.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/** A running thread. Machines share it until one of them takes a copy to change. */
final class Task {
  static final int NEVER = -1;

  /** A variable with no value, or a flag that takes either value when it is first tested. */
  static final int UNSET = Integer.MIN_VALUE;

  final int id;
  final Script script;

  /** The thread that waits for this parallel branch. */
  final int parent;

  /** The variables and then the flags, in the script's slots. */
  final int[] values;

  int point;
  int readDepth;
  int readingSince = NEVER;
  int waitingSince = NEVER;
  boolean alone;

  // Copies share these sorted lists, so they are replaced and never changed.
  List<Integer> locks = List.of();
  List<Integer> reserved = List.of();

  /** A node for each counted reference that this thread took, and so must drop. */
  List<Integer> references = List.of();

  Task(int id, Script script, int parent) {
    this(id, script, parent, new int[script.slots.size()]);
    Arrays.fill(values, UNSET);
  }

  private Task(int id, Script script, int parent, int[] values) {
    this.id = id;
    this.script = script;
    this.parent = parent;
    this.values = values;
  }

  Task copy() {
    Task copy = new Task(id, script, parent, values.clone());
    copy.point = point;
    copy.readDepth = readDepth;
    copy.readingSince = readingSince;
    copy.waitingSince = waitingSince;
    copy.alone = alone;
    copy.locks = locks;
    copy.reserved = reserved;
    copy.references = references;
    return copy;
  }

  List<Edge> edges() {
    return script.body.outgoing().get(point);
  }

  /** The value of a variable, which may be {@link #UNSET}; no variable stands for null. */
  int get(@Nullable Var variable) {
    return variable == null ? Node.NULL : values[script.slots.of(variable)];
  }

  void set(Var variable, int value) {
    values[script.slots.of(variable)] = value;
  }

  boolean mayBe(Flag flag, boolean value) {
    return values[script.slots.of(flag)] != (value ? 0 : 1);
  }

  void set(Flag flag, @Nullable Boolean value) {
    values[script.slots.of(flag)] = value == null ? UNSET : value ? 1 : 0;
  }

  void forEachNode(IntConsumer visitor) {
    for (int slot = 0; slot < script.slots.variables.size(); slot++) {
      if (values[slot] >= 0) {
        visitor.accept(values[slot]);
      }
    }
  }

  boolean names(int node) {
    return Arrays.stream(values, 0, script.slots.variables.size()).anyMatch(value -> value == node);
  }

  SortedMap<Var, Integer> variables() {
    SortedMap<Var, Integer> all = new TreeMap<>();
    script.slots.variables.stream().filter(x -> get(x) != UNSET).forEach(x -> all.put(x, get(x)));
    return all;
  }

  /** Moves on, and drops what is never used again. */
  void moveTo(int next) {
    point = next;
    // On a path that ends in a crash nothing is used again, yet nothing has leaked.
    if (!script.isDoomed(next)) {
      BitSet live = script.slots.liveAt(next);
      for (int slot = 0; slot < values.length; slot++) {
        if (values[slot] != UNSET && !live.get(slot)) {
          values[slot] = UNSET;
        }
      }
    }
  }

  boolean reads() {
    return readDepth > 0;
  }

  boolean holds(int lock) {
    return locks.contains(lock);
  }

  /** Whether a grace period that began at that time must wait for this thread. */
  boolean delays(int gracePeriodStart) {
    return reads() && readingSince < gracePeriodStart;
  }

  static List<Integer> plus(List<Integer> sorted, int one) {
    List<Integer> more = new ArrayList<>(sorted);
    more.add(one);
    more.sort(null);
    return more;
  }

  static List<Integer> minus(List<Integer> sorted, int one) {
    List<Integer> fewer = new ArrayList<>(sorted);
    fewer.remove(Integer.valueOf(one));
    return fewer;
  }
}
