package vcgen.frontend.internal.scalars;

import java.util.Set;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Var;

/** What an edge does, as far as scalars go. */
sealed interface Step {
  /** {@code target = value}. */
  record Assign(Scalar target, Value value) implements Step {}

  /** Gives one of the front end's own flags the truth of a value. */
  record Decide(Flag target, Value value) implements Step {}

  /** Goes on only if the condition has this outcome. */
  record Assume(Value condition, boolean outcome, String text) implements Step {}

  /** {@code target = head[key]}. */
  record Pick(Var target, Head head, Value key) implements Step {}

  /** An action of the program, after which these scalars hold anything. */
  record Other(Action action, Set<Scalar> changed) implements Step {}
}
