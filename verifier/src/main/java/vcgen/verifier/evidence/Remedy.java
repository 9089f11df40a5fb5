package vcgen.verifier.evidence;

import org.jspecify.annotations.Nullable;
import vcgen.encoding.Limit;

/** An option that may help. Each front end words it in its own terms. */
public enum Remedy implements Evidence {
  RAISE_RLIMIT,
  RAISE_TIMEOUT,
  RAISE_EITHER_LIMIT,
  CHANGE_SEED,
  CHECK_VACUITY,
  MORE_MEMORY;

  /** What may get a query past the limit that stopped it. */
  public static Remedy past(@Nullable Limit limit) {
    return limit == Limit.RLIMIT
        ? RAISE_RLIMIT
        : limit == Limit.TIMEOUT ? RAISE_TIMEOUT : CHANGE_SEED;
  }
}
