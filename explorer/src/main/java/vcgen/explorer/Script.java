package vcgen.explorer;

import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Actions;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Var;

/** Code that a thread can run, with what its graph says about each of its points. */
final class Script {
  /** Tells scripts apart in the key of a state. */
  final int number;

  final Body body;
  final Slots slots;

  /** The entry point that this is or belongs to; none for the generic reader. */
  final @Nullable String entryPoint;

  final boolean isCallback;

  /** Whether a thread may start in it at any time, and not only when another starts it. */
  final boolean isStartable;

  /** Whether it never changes the heap, so that no other thread can come to harm by it. */
  final boolean onlyReads;

  private final BitSet inLoops = new BitSet();
  private final BitSet doomed;
  private final BitSet canEnd;
  private final Set<Var> tested = new HashSet<>();
  private final Map<Body, Script> started = new IdentityHashMap<>();

  /** Adds this script and those of its branches and callbacks to {@code all}. */
  Script(Body body, @Nullable String entryPoint, List<Script> all) {
    this(body, entryPoint, null, true, all);
  }

  private Script(
      Body body,
      @Nullable String entryPoint,
      @Nullable Var parameter,
      boolean isStartable,
      List<Script> all) {
    this.number = all.size();
    this.body = body;
    this.slots = new Slots(body, parameter);
    this.entryPoint = entryPoint;
    this.isStartable = isStartable;
    this.isCallback = parameter != null;
    this.onlyReads = body.edges().stream().map(Edge::action).noneMatch(Script::mayChangeHeap);
    this.canEnd =
        least(body, (out, known) -> out.stream().anyMatch(e -> exits(e) || known.get(e.to())));
    this.doomed =
        least(
            body,
            (out, known) ->
                out.stream()
                    .allMatch(
                        e ->
                            e.action() instanceof Action.Trap || (!exits(e) && known.get(e.to()))));
    all.add(this);
    for (Edge edge : body.edges()) {
      Action action = edge.action();
      if (edge.goesBack()) {
        inLoops.set(edge.to(), edge.from() + 1);
      }
      if (action instanceof Action.Fork fork) {
        fork.threads()
            .forEach(
                branch -> started.put(branch, new Script(branch, entryPoint, null, false, all)));
      } else if (action instanceof Action.CallRcu call) {
        started.put(
            call.callback(), new Script(call.callback(), entryPoint, call.parameter(), false, all));
      } else if (action instanceof Action.Compare || action instanceof Action.Copy) {
        tested.addAll(Actions.used(action));
      }
    }
  }

  private static boolean exits(Edge edge) {
    return edge.action() == Action.Primitive.EXIT;
  }

  /** The least set that has each point whose edges pass the test, given that set. */
  private static BitSet least(Body body, BiPredicate<List<Edge>, BitSet> test) {
    BitSet points = new BitSet();
    int known = -1;
    while (points.cardinality() != known) {
      known = points.cardinality();
      for (int point = body.outgoing().size() - 1; point >= 0; point--) {
        if (!points.get(point) && test.test(body.outgoing().get(point), points)) {
          points.set(point);
        }
      }
    }
    return points;
  }

  private static boolean mayChangeHeap(Action action) {
    return action instanceof Action.Access
        ? !(action instanceof Action.Load || action instanceof Action.Touch)
        : action instanceof Action.Free
            || action instanceof Action.Fork
            || action instanceof Action.Give
            || action instanceof Action.Receive;
  }

  /** The script of one of its parallel branches or callbacks. */
  Script starts(Body other) {
    return Objects.requireNonNull(started.get(other));
  }

  boolean isInLoop(int point) {
    return inLoops.get(point);
  }

  /** Whether every path from the point stops at a trap or at a point with no way out. */
  boolean isDoomed(int point) {
    return doomed.get(point);
  }

  boolean canEnd(int point) {
    return canEnd.get(point);
  }

  /** Whether the variable's value may reach a comparison without passing through the heap. */
  boolean mayCompare(Var variable) {
    return tested.contains(variable);
  }
}
