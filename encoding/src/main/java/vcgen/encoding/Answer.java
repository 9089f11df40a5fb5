package vcgen.encoding;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Whether some formulas can all be true.
 *
 * @param limit what stopped the solver, if the status is unknown
 */
public record Answer(Status status, @Nullable Limit limit, Duration time) {
  /** The three answers of a solver. */
  public enum Status {
    SATISFIABLE,
    UNSATISFIABLE,
    UNKNOWN
  }

  public boolean satisfiable() {
    return status == Status.SATISFIABLE;
  }

  public boolean unsatisfiable() {
    return status == Status.UNSATISFIABLE;
  }
}
