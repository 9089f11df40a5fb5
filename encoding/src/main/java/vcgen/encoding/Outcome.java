package vcgen.encoding;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The result for one goal.
 *
 * @param limit what stopped the solver, if the goal is undecided
 * @param time what its queries took when they were first solved, perhaps for another goal
 */
public record Outcome(Verdict verdict, @Nullable Limit limit, Route route, Duration time) {
  static final Outcome EVIDENT = new Outcome(Verdict.PROVED, null, Route.EVIDENT, Duration.ZERO);

  /** How the verdict was reached. */
  public enum Route {
    /** The goal is {@code true}, or one of its hypotheses. */
    EVIDENT,
    /** Its first query settled it. */
    DIRECT,
    /** Its hint did not prove it, so it was tried with every hypothesis. */
    RETRIED
  }

  public boolean neededSolver() {
    return route != Route.EVIDENT;
  }
}
