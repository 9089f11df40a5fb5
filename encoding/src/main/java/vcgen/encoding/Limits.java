package vcgen.encoding;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How much the solver may do.
 *
 * @param jobs the number of solver threads
 * @param rlimit Z3's resource limit for one query, which is the same on every machine
 * @param timeout the wall-clock backstop for one query
 */
public record Limits(int jobs, long rlimit, Duration timeout, int seed) {
  public static final Limits DEFAULT =
      new Limits(Runtime.getRuntime().availableProcessors(), 50_000_000, Duration.ofSeconds(60), 0);

  /** These limits with one of so many parts of the resource limit. */
  public Limits share(int parts) {
    return new Limits(jobs, Math.max(1, rlimit / parts), timeout, seed);
  }

  public Limits {
    if (jobs < 1 || rlimit < 1 || timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("limits must be positive");
    }
  }

  // Written out, as the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that
        && jobs == that.jobs
        && rlimit == that.rlimit
        && timeout.equals(that.timeout)
        && seed == that.seed;
  }

  @Override
  public int hashCode() {
    return Objects.hash(jobs, rlimit, timeout, seed);
  }
}
