package vcgen.cli.result;

/** How a run ends. The code is the position in this list, and of several the highest wins. */
public enum ExitCode {
  /** Verified, or every expectation met. */
  SUCCESS,
  /** A type error, a refuted obligation, a faulting run or an expectation not met. */
  REJECTED,
  /** Bad usage or input. */
  BAD_INPUT,
  /** A solver limit was reached. */
  UNDECIDED,
  /** A fault in vcgen. */
  INTERNAL;

  public int number() {
    return ordinal();
  }

  public ExitCode max(ExitCode other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
