package vcgen.frontend.internal.scalars;

import java.util.Set;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Flag;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Var;

/** What an edge does, as far as scalars go. */
sealed interface ScalarStep {
  static ScalarStep of(Action action) {
    return new Other(action, Set.of());
  }

  /** The value that the step computes, if any. */
  default IntValue value() {
    return IntValue.UNKNOWN;
  }

  /** The same step on another value. */
  default ScalarStep with(IntValue other) {
    return this;
  }

  /** The scalars that the step overwrites. */
  default Set<Scalar> changed() {
    return Set.of();
  }

  /** {@code target = value}. */
  record Assign(Scalar target, IntValue value) implements ScalarStep {
    @Override
    public ScalarStep with(IntValue other) {
      return other.equals(new IntValue.Read(target)) ? new Nothing() : new Assign(target, other);
    }

    @Override
    public Set<Scalar> changed() {
      return Set.of(target);
    }
  }

  /** Gives one of the front end's own flags the truth of a value. */
  record Decide(Flag target, IntValue value) implements ScalarStep {
    @Override
    public ScalarStep with(IntValue other) {
      return new Decide(target, other);
    }
  }

  /** Goes on only if the value has this outcome. Untracked, it is the action {@code guess}. */
  record Assume(IntValue value, boolean outcome, Action guess) implements ScalarStep {
    @Override
    public ScalarStep with(IntValue other) {
      return new Assume(other, outcome, guess);
    }

    /** What holds past this step. */
    Truth truth() {
      return Truth.of(value).signed(outcome);
    }
  }

  /** Goes on only if the literal holds: an {@link Assume} that is worth tracking. */
  record Check(Truth.Literal literal, Action guess) implements ScalarStep {}

  /** {@code target = head[value]}. */
  record Pick(Var target, Head head, IntValue value) implements ScalarStep {
    @Override
    public ScalarStep with(IntValue other) {
      return new Pick(target, head, other);
    }
  }

  /** An action of the program, after which some scalars may hold anything. */
  record Other(Action action, Set<Scalar> changed) implements ScalarStep {}

  /** No action. Its edge is left out where that is possible. */
  record Nothing() implements ScalarStep {}
}
