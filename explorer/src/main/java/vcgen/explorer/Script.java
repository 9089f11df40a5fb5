package vcgen.explorer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Var;

/** Code that a thread can run, with the variables that matter at each of its points. */
final class Script {
  /** Tells scripts apart in the key of a state. */
  final int number;

  final Body body;

  /** The entry point that this is or belongs to; none for a generic thread. */
  final @Nullable String entryPoint;

  /** Whether it never changes the heap, so that no other thread can come to harm by it. */
  final boolean onlyReads;

  private final List<Set<Integer>> live;
  private final BitSet inLoops = new BitSet();
  private final Map<Body, Script> branches = new IdentityHashMap<>();

  /** Adds this script and those of its branches to {@code all}. */
  Script(Body body, @Nullable String entryPoint, List<Script> all) {
    this.number = all.size();
    this.body = body;
    this.entryPoint = entryPoint;
    this.live = liveness(body);
    this.onlyReads = body.edges().stream().map(Edge::action).noneMatch(Script::mayChangeHeap);
    all.add(this);
    for (Edge edge : body.edges()) {
      if (edge.goesBack()) {
        inLoops.set(edge.to(), edge.from() + 1);
      }
      if (edge.action() instanceof Action.Fork fork) {
        fork.threads().forEach(branch -> branches.put(branch, new Script(branch, entryPoint, all)));
      }
    }
  }

  private static boolean mayChangeHeap(Action action) {
    return action instanceof Action.Store
        || action instanceof Action.Free
        || action instanceof Action.Fork;
  }

  Script branch(Body branch) {
    return Objects.requireNonNull(branches.get(branch));
  }

  boolean isInLoop(int point) {
    return inLoops.get(point);
  }

  boolean isLive(Var variable, int point) {
    return live.get(point).contains(slot(variable));
  }

  boolean isLive(Flag flag, int point) {
    return live.get(point).contains(slot(flag));
  }

  private static int slot(Var variable) {
    return 2 * variable.id();
  }

  private static int slot(Flag flag) {
    return 2 * flag.id() + 1;
  }

  private static List<Set<Integer>> liveness(Body body) {
    List<Set<Integer>> live =
        new ArrayList<>(Collections.nCopies(body.outgoing().size(), Set.of()));
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int point = live.size() - 1; point >= 0; point--) {
        Set<Integer> here = new HashSet<>();
        body.outgoing()
            .get(point)
            .forEach(edge -> here.addAll(before(edge.action(), live.get(edge.to()))));
        changed |= live.set(point, here).size() != here.size();
      }
    }
    return live;
  }

  private static Set<Integer> before(Action action, Set<Integer> after) {
    Set<Integer> live = new HashSet<>(after);
    Var assigned = Actions.assigned(action);
    if (assigned != null) {
      live.remove(slot(assigned));
    } else if (action instanceof Action.SetFlag set) {
      live.remove(slot(set.flag()));
    } else if (action instanceof Action.TestFlag test) {
      live.add(slot(test.flag()));
    }
    Actions.used(action).forEach(variable -> live.add(slot(variable)));
    return live;
  }
}
