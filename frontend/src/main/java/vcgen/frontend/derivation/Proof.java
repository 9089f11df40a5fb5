package vcgen.frontend.derivation;

import java.util.stream.Stream;
import vcgen.frontend.source.Diagnostic;

/**
 * How one environment gets across one edge: ghost steps and case splits, then the action exactly
 * once, then more ghost steps, and last the arrival at a case of the next point.
 */
public sealed interface Proof {
  /** This proof and all the proofs inside it. */
  default Stream<Proof> parts() {
    Stream<Proof> inner = Stream.empty();
    if (this instanceof Act act) {
      inner = parts(act.next());
    } else if (this instanceof Shift shift) {
      inner = parts(shift.next());
    } else if (this instanceof Split split) {
      inner = Stream.concat(parts(split.yes()), parts(split.no()));
    } else if (this instanceof Failed failed) {
      inner = failed.attempt().parts();
    }
    return Stream.concat(Stream.of(this), inner);
  }

  private static Stream<Proof> parts(Next next) {
    return next instanceof Next.To to ? to.then().parts() : Stream.empty();
  }

  /** Performs the edge's action. */
  record Act(Rule rule, Ghost ghost, Next next) implements Proof {}

  /** A view shift: only ghost state changes. */
  record Shift(Rule rule, Ghost ghost, Next next) implements Proof {}

  /** A union of views is a view. */
  record Split(Condition condition, Next yes, Next no) implements Proof {}

  /** The environment is that of the case with this index. */
  record Arrive(int target) implements Proof {}

  /** The action dereferences null, which stops the thread under {@code --assume-non-null}. */
  record Halt(Rule rule, Diagnostic warning) implements Proof {}

  /** A premise fails. The attempt applies the nearest rule anyway, so that Z3 can show why. */
  record Failed(Diagnostic error, Proof attempt) implements Proof {}

  /** A failed proof goes no further. */
  record GiveUp() implements Proof {}
}
