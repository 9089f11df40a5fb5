package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Var;

/**
 * The local integers of one entry point. It hands out placeholder actions, and {@link #resolve}
 * replaces them with actions on flags. Two placeholders are equal just if they mean the same.
 */
public final class Scalars {
  private static final String MARK = "\0scalar ";

  /** The most tests and keys that are tracked in one body. */
  private static final int MOST_SUBJECTS = 512;

  /** Past so many edges for flags, tracking could take a body over the checker's limit. */
  private static final int MOST_EXTRA_EDGES = 2000;

  private final Map<ScalarStep, Action> placeholders = new HashMap<>();
  private final Map<Action, ScalarStep> meanings = new HashMap<>();
  private int variables;

  public Scalar variable(String name) {
    return new Scalar(variables++, name);
  }

  public Action assign(Scalar target, IntValue value) {
    return placeholder(new ScalarStep.Assign(target, value));
  }

  /** Sets one of the front end's own flags to the truth of a value. */
  public Action assign(Flag target, IntValue value) {
    return value.equals(IntValue.UNKNOWN)
        ? new Action.SetFlag(target, null)
        : placeholder(new ScalarStep.Decide(target, value));
  }

  /** Goes on only with this outcome. The text is that of the condition, whatever the outcome. */
  public Action assume(IntValue condition, boolean outcome, String text) {
    return placeholder(new ScalarStep.Assume(condition, outcome, Guess.of(text, outcome)));
  }

  /** Reads a root. Equal keys give the same one, and unequal keys may. */
  public Action root(Var target, Head head, IntValue key) {
    return head.many()
        ? placeholder(new ScalarStep.Pick(target, head, key))
        : new Action.ReadRoot(target, head.name());
  }

  /** Whether the action is a placeholder for an assignment to a scalar. */
  public boolean isAssignment(Action action) {
    return meaning(action) instanceof ScalarStep.Assign;
  }

  /** The flag that the action sets, if it is a placeholder for that. */
  public @Nullable Flag assignedFlag(Action action) {
    return meaning(action) instanceof ScalarStep.Decide decide ? decide.target() : null;
  }

  /**
   * The body with no placeholder in it, nor in its parallel branches and callbacks. Each of those
   * starts knowing nothing, and tracks no scalar that a branch beside it assigns.
   */
  public Body resolve(Body body) {
    if (placeholders.isEmpty()) {
      return body;
    }
    Unused unused = new Unused();
    for (Body thread : body.withBranches()) {
      for (Edge edge : thread.edges()) {
        unused.note(edge.action());
        Optional.ofNullable(assignedFlag(edge.action())).ifPresent(unused::note);
      }
    }
    return resolve(body, Set.of(), unused);
  }

  private Body resolve(Body body, Set<Scalar> racy, Unused unused) {
    GraphDraft graph = new GraphDraft(body.outgoing().size());
    for (Edge edge : body.edges()) {
      graph.add(edge.from(), edge.to(), step(edge.action(), racy, unused), edge.site());
    }
    GraphDraft sliced = Relevance.of(Definitions.expand(graph));
    Body tracked =
        Emitter.emit(body, Thresholds.complete(Counters.bound(sliced)), unused, MOST_SUBJECTS);
    int edges = tracked.edges().size();
    if (edges <= MOST_EXTRA_EDGES) {
      return tracked;
    }
    Body untracked = Emitter.emit(body, sliced, unused, 0);
    return edges - untracked.edges().size() <= MOST_EXTRA_EDGES ? tracked : untracked;
  }

  private ScalarStep step(Action action, Set<Scalar> racy, Unused unused) {
    if (action instanceof Action.Fork fork) {
      return fork(fork.threads(), racy, unused);
    } else if (action instanceof Action.CallRcu call) {
      Body callback = resolve(call.callback(), Set.of(), unused);
      return ScalarStep.of(new Action.CallRcu(call.base(), call.parameter(), callback));
    }
    ScalarStep step = meaning(action);
    return step.with(
        IntValues.substitute(
            step.value(), read -> racy.contains(read.scalar()) ? IntValue.UNKNOWN : read));
  }

  private ScalarStep fork(List<Body> threads, Set<Scalar> racy, Unused unused) {
    List<Set<Scalar>> assigned = threads.stream().map(this::assignedIn).toList();
    Map<Scalar, Integer> writers = new HashMap<>();
    assigned.forEach(own -> own.forEach(scalar -> writers.merge(scalar, 1, Integer::sum)));
    List<Body> resolved = new ArrayList<>();
    for (int i = 0; i < threads.size(); i++) {
      Set<Scalar> own = assigned.get(i);
      Set<Scalar> others = new HashSet<>(racy);
      writers.forEach(
          (scalar, count) -> {
            if (count > (own.contains(scalar) ? 1 : 0)) {
              others.add(scalar);
            }
          });
      resolved.add(resolve(threads.get(i), others, unused));
    }
    return new ScalarStep.Other(new Action.Fork(List.copyOf(resolved)), writers.keySet());
  }

  private Set<Scalar> assignedIn(Body body) {
    return body.withBranches().stream()
        .flatMap(thread -> thread.edges().stream())
        .flatMap(edge -> meaning(edge.action()).changed().stream())
        .collect(Collectors.toSet());
  }

  /** Only a skip or a read of a root can be a placeholder; other actions can be slow to hash. */
  private ScalarStep meaning(Action action) {
    ScalarStep step =
        action instanceof Action.Skip || action instanceof Action.ReadRoot
            ? meanings.get(action)
            : null;
    return step != null ? step : ScalarStep.of(action);
  }

  /** A placeholder names the variable that it overwrites, as the real action will. */
  private Action placeholder(ScalarStep step) {
    Action action = placeholders.get(step);
    if (action == null) {
      String name = MARK + placeholders.size();
      action =
          step instanceof ScalarStep.Pick pick
              ? new Action.ReadRoot(pick.target(), name)
              : new Action.Skip(name);
      placeholders.put(step, action);
      meanings.put(action, step);
    }
    return action;
  }
}
