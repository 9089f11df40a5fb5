package vcgen.encoding;

/** Why the solver gave no answer. */
public enum Limit {
  RLIMIT,
  TIMEOUT,
  /** Z3 gave up before it reached either limit. */
  INCOMPLETE
}
