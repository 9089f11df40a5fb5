package vcgen.frontend.internal.scalars;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  private final Map<Step, Action> placeholders = new HashMap<>();
  private final Map<Action, Step> meanings = new HashMap<>();
  private int variables;

  public Scalar variable(String name) {
    return new Scalar(variables++, name);
  }

  public Action assign(Scalar target, Value value) {
    return placeholder(new Step.Assign(target, value));
  }

  /** Sets one of the front end's own flags to the truth of a value. */
  public Action assign(Flag target, Value value) {
    return placeholder(new Step.Decide(target, value));
  }

  /** Goes on only with this outcome. The text is that of the condition, whatever the outcome. */
  public Action assume(Value condition, boolean outcome, String text) {
    return placeholder(new Step.Assume(condition, outcome, text));
  }

  /** Reads a root. Equal keys give the same one, and unequal keys may. */
  public Action root(Var target, Head head, Value key) {
    return head.many()
        ? placeholder(new Step.Pick(target, head, key))
        : new Action.ReadRoot(target, head.name());
  }

  /** The body with no placeholder in it, nor in its parallel branches and callbacks. */
  public Body resolve(Body body) {
    List<List<Edge>> outgoing = new ArrayList<>();
    for (List<Edge> edges : body.outgoing()) {
      outgoing.add(
          edges.stream()
              .map(e -> new Edge(e.from(), e.to(), plain(e.action()), e.site()))
              .toList());
    }
    return new Body(body.name(), body.span(), outgoing);
  }

  private Action plain(Action action) {
    Step step = meanings.getOrDefault(action, new Step.Other(action, Set.of()));
    if (step instanceof Step.Assume test) {
      return Guess.of(test.text(), test.outcome());
    } else if (step instanceof Step.Decide decide) {
      return new Action.SetFlag(decide.target(), null);
    } else if (step instanceof Step.Pick pick) {
      return new Action.ReadRoot(pick.target(), pick.head().name());
    } else if (action instanceof Action.Fork fork) {
      return new Action.Fork(fork.threads().stream().map(this::resolve).toList());
    } else if (action instanceof Action.CallRcu call) {
      return new Action.CallRcu(call.base(), call.parameter(), resolve(call.callback()));
    }
    return step instanceof Step.Assign ? new Action.Skip("skip") : action;
  }

  /** A placeholder names the variable that it overwrites, as the real action will. */
  private Action placeholder(Step step) {
    Action action = placeholders.get(step);
    if (action == null) {
      String name = MARK + placeholders.size();
      action =
          step instanceof Step.Pick pick
              ? new Action.ReadRoot(pick.target(), name)
              : new Action.Skip(name);
      placeholders.put(step, action);
      meanings.put(action, step);
    }
    return action;
  }
}
